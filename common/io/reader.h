/* Reading lines of keywords and numbers. After the first error every call does nothing and gives
 * something harmless, so a parser can read straight through and ask once at the end. */
#ifndef TG_IO_READER_H
#define TG_IO_READER_H

#include "io/text.h"

typedef struct {
    tg_text *text;
    tg_error *error;
    const char *remedy; /* ends every error */
    bool failed;
    char *key;  /* the first word of the line; NULL at the end of the text */
    char *rest; /* what has not been taken of it */
} tg_reader;

void tg_reader_fail(tg_reader *reader, const char *format, ...) TG_PRINTF(2, 3);

/* Goes on to the next line that is not a # comment. Words left over on this one are an error. */
void tg_reader_next(tg_reader *reader);

bool tg_reader_is_at(const tg_reader *reader, const char *key);
void tg_reader_expect(tg_reader *reader, const char *key);

double tg_reader_number(tg_reader *reader, const char *what, double low, double high);
int tg_reader_integer(tg_reader *reader, const char *what, int low, int high);

/* "" if there is none. */
const char *tg_reader_word(tg_reader *reader);

/* All that is left of the line. */
const char *tg_reader_words(tg_reader *reader);

#endif
