/* A file of its own, so that `make install` can compile it again for its prefix. */
#include "io/locate.h"

const char *tg_installed_tables(void)
{
    return TG_INSTALLED_TABLES;
}
