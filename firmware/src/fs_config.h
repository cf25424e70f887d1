/* The sizes of the fixed buffers, and the width of a number. Each can be set on the compiler's command line. */
#ifndef FS_CONFIG_H
#define FS_CONFIG_H

#ifndef FS_MAX_WHEELS
#define FS_MAX_WHEELS 8
#endif

/* The longest message that can be received. The one that carries the parameters is by far the longest. */
#ifndef FS_MAX_MESSAGE
#ifdef __AVR__
#define FS_MAX_MESSAGE 1200
#else
#define FS_MAX_MESSAGE 2048
#endif
#endif

#ifndef FS_MAX_SENT
#define FS_MAX_SENT 400
#endif

#ifdef FS_DOUBLE
typedef double real;
#else
typedef float real;
#endif

#define R(literal) ((real)(literal))

#endif
