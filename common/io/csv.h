/* Writing comma-separated values, after RFC 4180. */
#ifndef TG_IO_CSV_H
#define TG_IO_CSV_H

#include <stdio.h>
#include <string.h>

/* In quotes, if it needs them. */
static inline void tg_csv_print_text(FILE *stream, const char *text)
{
    const char *quote = text[strcspn(text, ",\"\r\n")] ? "\"" : "";
    fputs(quote, stream);
    for (; *text; text++)
        fprintf(stream, "%s%c", *text == '"' ? "\"" : "", *text);
    fputs(quote, stream);
}

#endif
