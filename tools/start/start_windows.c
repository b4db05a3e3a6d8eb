#include "base/memory.h"
#include "system/wide_windows.h"
#include "tools/start/start.h"

/* Windows' shells leave * and ? to the program, and with this the C library expands them. */
int _dowildcard = -1; /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

int wmain(int count, wchar_t **wide_words);

static char *narrowed(const wchar_t *wide)
{
    const int size_bytes = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
    char *text = TG_NEW(char, size_bytes);
    if (text)
        WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, size_bytes, NULL, NULL);
    return text;
}

int wmain(int count, wchar_t **wide_words)
{
    char **words = TG_NEW(char *, count + 1);
    bool ok = words != NULL;
    for (int i = 0; ok && i < count; i++) {
        words[i] = narrowed(wide_words[i]);
        ok = words[i] != NULL;
    }
    const UINT code_page = GetConsoleOutputCP();
    SetConsoleOutputCP(CP_UTF8);
    const int status = ok ? tg_main(count, words) : 1;
    SetConsoleOutputCP(code_page);
    for (int i = 0; words && i < count; i++)
        tg_free(words[i]);
    tg_free(words);
    return status;
}
