#include "tools/start/start.h"

int main(int count, char **words)
{
    return tg_main(count, words);
}
