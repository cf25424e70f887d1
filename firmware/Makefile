STRICT := -Wall -Wextra -Werror
CFLAGS := -std=c99 -pedantic $(STRICT) -Isrc -ffp-contract=off
SMALL := -Os -ffunction-sections -fdata-sections -Wl,--gc-sections

LINK := $(addprefix src/fs_,frame.c pack.c message.c link.c math.c)
fsw_SOURCES := $(LINK) $(addprefix src/fs_,flight.c estimator.c control.c wheels.c)
plant_SOURCES := $(LINK) $(addprefix src/fs_,plant.c spacecraft.c)
fsw_FLAGS := -DFS_POLL=fs_flight_poll
plant_FLAGS := -DFS_POLL=fs_plant_poll -DFS_DOUBLE # an orbit needs more than 32 bits
EVERYTHING := $(wildcard src/* boards/*/* examples/*/*) Makefile

.PHONY: host stm32 arduino clean
host: build/host-fsw build/host-plant
stm32: build/stm32-fsw.elf build/stm32-plant.elf
arduino: build/arduino-fsw.elf

build/host-%: $(EVERYTHING) | build
	$(CC) $(CFLAGS) -O2 -DFS_DOUBLE $($*_FLAGS) $($*_SOURCES) boards/host/*.c -lm -o $@

CORTEX_M4 := -mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16
build/stm32-%.elf: $(EVERYTHING) | build
	arm-none-eabi-gcc $(CFLAGS) $(SMALL) $(CORTEX_M4) -Wdouble-promotion -fno-math-errno $($*_FLAGS) \
		$($*_SOURCES) boards/stm32f405/*.c -nostartfiles --specs=nano.specs -T boards/stm32f405/memory.ld -lm -o $@
	arm-none-eabi-objcopy -O binary $@ $(@:.elf=.bin)

# The Arduino IDE needs none of this: put the folder in your libraries, and open examples/Flight.
ARDUINO ?= /usr/share/arduino/hardware/arduino/avr
CORE := $(ARDUINO)/cores/arduino
MEGA := -mmcu=atmega2560 -DF_CPU=16000000L -DARDUINO=10819 -DDECIMAL_DIG=__DECIMAL_DIG__ $(SMALL) \
	-I$(CORE) -I$(ARDUINO)/variants/mega -Isrc
AVR_CXX := avr-g++ $(MEGA) -std=gnu++11 -fno-exceptions -fno-threadsafe-statics

build/arduino-core.a: | build
	mkdir -p build/core
	cd build/core && avr-gcc $(MEGA) -w -c $(CORE)/*.c && $(AVR_CXX) -w -fpermissive -c $(CORE)/*.cpp
	avr-ar rcs $@ build/core/*.o

build/arduino-fsw.elf: $(EVERYTHING) build/arduino-core.a
	$(AVR_CXX) -Wall -include Arduino.h -x c++ -c examples/Flight/Flight.ino -o build/sketch.o
	avr-gcc $(MEGA) $(CFLAGS) $(fsw_SOURCES) build/sketch.o build/arduino-core.a -lm -o $@
	avr-objcopy -O ihex -R .eeprom $@ $(@:.elf=.hex)

build/simavr-mega: boards/simavr/mega.c boards/host/terminal.c | build
	$(CC) -std=gnu99 $(STRICT) -O2 -Iboards/host -isystem /usr/include/simavr $^ -lsimavr -o $@

build:
	mkdir -p build

clean:
	rm -rf build
