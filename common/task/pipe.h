/* Pipes to work that cannot be trusted to end. */
#ifndef TG_TASK_PIPE_H
#define TG_TASK_PIPE_H

#include "task/work.h"

#include <stddef.h>

enum { TG_READING_END, TG_WRITING_END };

/* Programs that the host starts inherit neither end. */
bool tg_pipe_open(int ends[2]);

/* For a thread whose reader may go away, which by default would end the whole program. */
void tg_pipe_outlive_reader(void);

/* As poll: 1 if it can be read or has ended, 0 after that long, and -1 with errno set. */
int tg_pipe_wait(int descriptor, int longest_ms);

/* False if the reader has gone. */
bool tg_pipe_write(int descriptor, const void *bytes, size_t size_bytes);

typedef enum { TG_PIPE_READ, TG_PIPE_ENDED, TG_PIPE_TIMED_OUT, TG_PIPE_CANCELLED } tg_pipe_status;

/* Reads all of the bytes, unless none comes for timeout_s. */
tg_pipe_status tg_pipe_read(int descriptor, void *bytes, size_t size_bytes, double timeout_s,
                            const tg_work *work);

#endif
