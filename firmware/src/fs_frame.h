/* Frames on a byte stream: a zero, then COBS of the message and its CRC-32, then a zero. */
#ifndef FS_FRAME_H
#define FS_FRAME_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "fs_config.h"

#define FS_CRC_BYTES 4

typedef struct {
    uint8_t bytes[FS_MAX_MESSAGE + FS_CRC_BYTES];
    size_t length;
    uint8_t block_left; /* bytes still to come in this COBS block */
    bool zero_follows;  /* this block stands for a zero as well, unless it is the last */
    bool started, overflowed;
} fs_deframer;

#define FS_FRAME_PENDING 0
#define FS_FRAME_DAMAGED (-1)

/* Takes one byte. A result above zero is the length of a message, in `bytes` until the next call. */
int fs_deframe(fs_deframer *deframer, uint8_t byte);

/* Sends a message. There must be room after it for FS_CRC_BYTES more. */
void fs_frame_send(uint8_t *message, size_t length);

#endif
