#include "fs_frame.h"

#include "fs_port.h"

#define LONGEST_BLOCK 254

/* The CRC-32 of zlib, four bits at a time: a full table would take an eighth of a Mega's RAM. */
static uint32_t crc32(const uint8_t *bytes, size_t count)
{
    static const uint32_t table[16] = {
        0x00000000, 0x1DB71064, 0x3B6E20C8, 0x26D930AC, 0x76DC4190, 0x6B6B51F4, 0x4DB26158, 0x5005713C,
        0xEDB88320, 0xF00F9344, 0xD6D6A3E8, 0xCB61B38C, 0x9B64C2B0, 0x86D3D2D4, 0xA00AE278, 0xBDBDF21C,
    };
    uint32_t crc = 0xFFFFFFFF;
    for (size_t i = 0; i < count; i++) {
        crc ^= bytes[i];
        crc = (crc >> 4) ^ table[crc & 15];
        crc = (crc >> 4) ^ table[crc & 15];
    }
    return ~crc;
}

static void keep(fs_deframer *d, uint8_t byte)
{
    if (d->length < sizeof d->bytes)
        d->bytes[d->length++] = byte;
    else
        d->overflowed = true;
}

static int checked_length(const fs_deframer *d)
{
    if (d->overflowed || d->block_left || d->length <= FS_CRC_BYTES) return FS_FRAME_DAMAGED;
    size_t length = d->length - FS_CRC_BYTES;
    uint32_t sent = 0;
    for (int i = 0; i < FS_CRC_BYTES; i++) sent |= (uint32_t)d->bytes[length + i] << 8 * i;
    return sent == crc32(d->bytes, length) ? (int)length : FS_FRAME_DAMAGED;
}

int fs_deframe(fs_deframer *d, uint8_t byte)
{
    if (byte == 0) {
        int result = d->started ? checked_length(d) : FS_FRAME_PENDING;
        d->length = d->block_left = 0;
        d->started = d->overflowed = d->zero_follows = false;
        return result;
    }
    if (d->block_left) {
        keep(d, byte);
        d->block_left--;
    } else {
        if (d->zero_follows) keep(d, 0);
        d->block_left = byte - 1;
        d->zero_follows = d->block_left < LONGEST_BLOCK;
        d->started = true;
    }
    return FS_FRAME_PENDING;
}

void fs_frame_send(uint8_t *message, size_t length)
{
    const uint8_t zero = 0;
    uint32_t crc = crc32(message, length);
    for (int i = 0; i < FS_CRC_BYTES; i++) message[length++] = (uint8_t)(crc >> 8 * i);

    fs_port_write(&zero, 1);
    for (size_t start = 0;;) {
        size_t run = 0;
        while (run < LONGEST_BLOCK && start + run < length && message[start + run]) run++;
        const uint8_t code = (uint8_t)(run + 1);
        fs_port_write(&code, 1);
        fs_port_write(message + start, run);
        start += run;
        if (start == length) break;
        if (run < LONGEST_BLOCK) start++;
    }
    fs_port_write(&zero, 1);
}
