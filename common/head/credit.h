/* Where a head came from and on what terms, as its file says. */
#ifndef TG_HEAD_CREDIT_H
#define TG_HEAD_CREDIT_H

enum { TG_CREDIT_BYTES = 512 };

typedef struct {
    char title[TG_CREDIT_BYTES];
    char source[TG_CREDIT_BYTES];
    char licence[TG_CREDIT_BYTES];
    char notes[TG_CREDIT_BYTES]; /* what reading the file left out or changed */
} tg_credit;

/* Copies text into one of the fields, on one line and cut between characters if it is too long. */
void tg_credit_set(char field[TG_CREDIT_BYTES], const char *text);

/* Adds to a field, after "; " unless it is empty. Empty text adds nothing. */
void tg_credit_append(char field[TG_CREDIT_BYTES], const char *text);

#endif
