#define _XOPEN_SOURCE 600
#include "terminal.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <termios.h>

int open_terminal(void)
{
    struct termios raw;
    int uart = posix_openpt(O_RDWR | O_NOCTTY), port = -1;
    /* The other end stays open here too, or reads would fail whenever the bench has it closed. */
    if (uart >= 0 && !grantpt(uart) && !unlockpt(uart)) port = open(ptsname(uart), O_RDWR | O_NOCTTY);
    if (port < 0 || tcgetattr(port, &raw)) {
        perror("pseudo-terminal");
        exit(1);
    }
    raw.c_iflag = raw.c_oflag = raw.c_lflag = 0;
    tcsetattr(port, TCSANOW, &raw);
    fcntl(uart, F_SETFL, O_NONBLOCK);
    printf("serial port: %s\n", ptsname(uart));
    fflush(stdout);
    return uart;
}
