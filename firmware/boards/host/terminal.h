#ifndef TERMINAL_H
#define TERMINAL_H

/* Makes a raw pseudo-terminal, prints its name, and returns the end that stands for a board's UART. */
int open_terminal(void);

#endif
