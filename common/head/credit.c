#include "head/credit.h"

#include "base/error.h"

#include <stdio.h>
#include <string.h>

void tg_credit_set(char field[TG_CREDIT_BYTES], const char *text)
{
    while (*text && (unsigned char)*text <= ' ')
        text++;
    size_t length = strlen(text);
    if (length >= TG_CREDIT_BYTES) {
        length = TG_CREDIT_BYTES - 1;
        while (length > 0 && ((unsigned char)text[length] & 0xC0U) == 0x80U)
            length--;
    }
    while (length > 0 && (unsigned char)text[length - 1] <= ' ')
        length--;
    memmove(field, text, length);
    field[length] = '\0';
    tg_make_printable(field);
}

void tg_credit_append(char field[TG_CREDIT_BYTES], const char *text)
{
    char joined[2 * TG_CREDIT_BYTES + 8];
    snprintf(joined, sizeof joined, "%s%s%.*s", field, *field && *text ? "; " : "", TG_CREDIT_BYTES,
             text);
    tg_credit_set(field, joined);
}
