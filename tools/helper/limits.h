/* What the helper does to itself before it touches a file. */
#ifndef TG_TOOLS_HELPER_LIMITS_H
#define TG_TOOLS_HELPER_LIMITS_H

/* Returns the pipe. Whatever a library prints stays out of it, and the host's sockets and devices
 * are not held open. */
int tg_take_output(void);

/* A crash then leaves no file and opens no window. */
void tg_crash_quietly(void);

void tg_limit_memory(double bytes);

/* The process ends after that much more processor time, so a busy machine fails no file. */
void tg_limit_time(double limit_s);

#endif
