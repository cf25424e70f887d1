// Flight software on an Arduino. Upload it, then: flatsat run nadir --fsw-board serial:/dev/ttyACM0
#include <FlatSat.h>

int fs_port_read() { return Serial.read(); }
void fs_port_write(const uint8_t *bytes, size_t count) { Serial.write(bytes, count); }
uint32_t fs_port_micros() { return micros(); }
void fs_port_idle() {}

void setup()
{
    Serial.begin(115200);
    Serial.println(F("flatsat firmware on an Arduino"));
}

void loop() { fs_flight_poll(); }
