/* What a board must supply. The port is 8N1 with no flow control. */
#ifndef FS_PORT_H
#define FS_PORT_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The next byte received, or -1 if there is none yet. */
int fs_port_read(void);

/* Sends all of these bytes. It may block while it does. */
void fs_port_write(const uint8_t *bytes, size_t count);

/* A free-running clock, which wraps. */
uint32_t fs_port_micros(void);

/* Sleeps until a byte comes, for about a millisecond at most. It may do nothing. */
void fs_port_idle(void);

#ifdef __cplusplus
}
#endif
#endif
