/* JSON on standard output. A key is NULL for an element of an array and for the outermost value. */
#ifndef TG_TOOLS_JSON_H
#define TG_TOOLS_JSON_H

#include <stdbool.h>

typedef struct {
    int depth;
    bool needs_comma;
} tg_json;

/* bracket is '{' or '[', and then '}' or ']'. */
void tg_json_open(tg_json *json, const char *key, char bracket);
void tg_json_close(tg_json *json, char bracket);

void tg_json_number(tg_json *json, const char *key, double value);
void tg_json_text(tg_json *json, const char *key, const char *text);

#endif
