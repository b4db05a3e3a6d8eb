/* Attributes, and the methods that the adapter calls by name. */
#include "stand_in.h"

t_object *attribute_new(const char *name, t_symbol *type, long flags, method mget, method mset)
{
    REQUIRE(flags == 0);
    attribute *a = calloc(1, sizeof *a);
    *a = (attribute){ATTRIBUTE, gensym(name),       type,
                     1,         (any_function)mget, .set = (any_function)mset};
    return (t_object *)(void *)a;
}

t_object *attr_offset_array_new(const char *name, t_symbol *type, long size, long flags,
                                method mget, method mset, long offsetcount, long offset)
{
    REQUIRE(offsetcount > 0 && offset > 0);
    attribute *a = (attribute *)(void *)attribute_new(name, type, flags, mget, mset);
    a->size = size;
    return (t_object *)(void *)a;
}

t_max_err class_addattr(t_class *c, t_object *attr)
{
    max_class *type = (max_class *)(void *)c;
    type->attributes[type->attribute_count++] = (attribute *)(void *)attr;
    return MAX_ERR_NONE;
}

attribute *attribute_of(const box *b, const t_symbol *name)
{
    for (int i = 0; i < b->type->attribute_count; i++) {
        if (b->type->attributes[i]->name == name)
            return b->type->attributes[i];
    }
    return NULL;
}

void *class_attr_get(t_class *x, t_symbol *attrname)
{
    return attribute_of(&(box){.type = (max_class *)(void *)x}, attrname);
}

t_max_err class_attr_addattr_parse(t_class *c, const char *attrname, const char *attrname2,
                                   t_symbol *type, long flags, const char *parsestr)
{
    attribute *a = class_attr_get(c, gensym(attrname));
    REQUIRE(a && type && flags == 0);
    if (strcmp(attrname2, "save") == 0)
        a->is_saved = true;
    else if (strcmp(attrname2, "default") == 0)
        a->initial = gensym(parsestr)->s_name;
    return MAX_ERR_NONE;
}

t_max_err class_attr_addattr_format(t_class *c, const char *attrname, const char *attrname2,
                                    const t_symbol *type, long flags, const char *fmt, ...)
{
    REQUIRE(class_attr_get(c, gensym(attrname)) && attrname2 && type && flags == 0 && fmt);
    return MAX_ERR_NONE;
}

t_max_err object_attr_touch(t_object *x, t_symbol *attrname)
{
    REQUIRE(present_thread() == MAIN && attribute_of(box_of(x), attrname));
    printf("changed: %s\n", attrname->s_name);
    return MAX_ERR_NONE;
}

long attr_args_offset(short ac, t_atom *av)
{
    long at = 0;
    while (at < ac && *atom_getsym(&av[at])->s_name != '@')
        at++;
    return at;
}

void attr_args_process(void *x, short ac, t_atom *av)
{
    for (long at = attr_args_offset(ac, av), count = 0; at < ac; at += count) {
        count = 1 + attr_args_offset((short)(ac - at - 1), &av[at + 1]);
        atom_setsym(&av[at], gensym(atom_getsym(&av[at])->s_name + 1));
        REQUIRE(attribute_of(box_of(x), atom_getsym(&av[at])));
        send_to(box_of(x), 0, count, &av[at]);
    }
}

void *object_method_imp(void *x, void *sym, void *p1, void *p2, void *p3, void *p4, void *p5,
                        void *p6, void *p7, void *p8)
{
    (void)p3, (void)p4, (void)p5, (void)p6, (void)p7, (void)p8;
    if (*(kind *)x == ATTRIBUTE) {
        REQUIRE(sym == gensym("getname") || sym == gensym("gettype"));
        return sym == gensym("getname") ? ((attribute *)x)->name : ((attribute *)x)->type;
    }
    const signal_chain *chain = x;
    REQUIRE(chain->kind == CHAIN && sym == gensym("getnuminputchannels") &&
            p1 == chain->box->object);
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): Max's convention */
    return (void *)(intptr_t)(p2 ? 1 : chain->channel_count);
}
