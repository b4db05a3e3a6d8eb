/* Symbols, atoms and the console. */
#include "stand_in.h"

#include <stdarg.h>

void give_up(const char *function, const char *condition)
{
    fprintf(stderr, "%s needs %s\n", function, condition);
    abort();
}

t_symbol *gensym(const char *s)
{
    enum { SYMBOLS = 4096 };
    static t_symbol symbols[SYMBOLS];
    REQUIRE(present_thread() != AUDIO);
    t_symbol *symbol = symbols;
    while (symbol->s_name && strcmp(symbol->s_name, s) != 0)
        symbol++;
    REQUIRE(symbol + 1 < symbols + SYMBOLS);
    symbol->s_name = symbol->s_name ? symbol->s_name : strdup(s);
    return symbol;
}

t_symbol *gensym_tr(const char *s)
{
    return gensym(s);
}

t_max_err atom_setlong(t_atom *a, t_atom_long b)
{
    *a = (t_atom){A_LONG, {.w_long = b}};
    return MAX_ERR_NONE;
}

t_max_err atom_setfloat(t_atom *a, double b)
{
    *a = (t_atom){A_FLOAT, {.w_float = b}};
    return MAX_ERR_NONE;
}

t_max_err atom_setsym(t_atom *a, t_symbol *b)
{
    *a = (t_atom){A_SYM, {.w_sym = b}};
    return MAX_ERR_NONE;
}

t_atom_float atom_getfloat(const t_atom *a)
{
    return a->a_type == A_FLOAT  ? a->a_w.w_float
           : a->a_type == A_LONG ? (double)a->a_w.w_long
                                 : 0.0;
}

t_symbol *atom_getsym(const t_atom *a)
{
    return a->a_type == A_SYM ? a->a_w.w_sym : gensym("");
}

/* Memory that the caller brings is taken as it is, however small. */
t_max_err atom_alloc_array(long minsize, long *ac, t_atom **av, char *alloc)
{
    *alloc = (char)!(*ac && *av);
    if (*alloc) {
        *ac = minsize;
        *av = calloc((size_t)minsize, sizeof **av);
    }
    return MAX_ERR_NONE;
}

/* A float has a point, as in Max. */
void print_atoms(long count, const t_atom *atoms)
{
    for (const t_atom *a = atoms; a < atoms + count; a++) {
        const double value = atom_getfloat(a);
        if (a->a_type == A_SYM)
            printf(" %s", a->a_w.w_sym->s_name);
        else
            printf(" %.6g%s", value,
                   a->a_type == A_FLOAT && value == (double)(long)value ? "." : "");
    }
    putchar('\n');
}

static void print_line(const char *start, const t_object *object, const char *format,
                       va_list arguments)
{
    REQUIRE(present_thread() != AUDIO);
    fputs(start, stderr);
    if (object)
        fprintf(stderr, "%s: ", box_of(object)->type->name->s_name);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
}

void object_error(t_object *x, const char *s, ...)
{
    va_list arguments;
    va_start(arguments, s);
    print_line("error: ", x, s, arguments);
    va_end(arguments);
}

void object_post(t_object *x, const char *s, ...)
{
    va_list arguments;
    va_start(arguments, s);
    print_line("", x, s, arguments);
    va_end(arguments);
}
