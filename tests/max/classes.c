/* Classes, the boxes that are made from them, and their inlets and outlets. */
#include "stand_in.h"

#include <dlfcn.h>

static max_class classes[MOST];
static box boxes[MOST];
static int class_count, box_count;
static _Thread_local long present_inlet;

static max_class *class_from(t_class *c)
{
    return (max_class *)(void *)c;
}

t_max_err class_addmethod(t_class *c, const method m, const char *name, ...)
{
    max_class *type = class_from(c);
    type->methods[type->method_count].name = gensym(name);
    type->methods[type->method_count++].call = (any_function)m;
    return MAX_ERR_NONE;
}

t_class *class_new(const char *name, const method mnew, const method mfree, long size,
                   const method mmenu, short type, ...)
{
    REQUIRE(!mmenu && type == A_GIMME);
    classes[class_count] = (max_class){gensym(name), .size_bytes = size};
    t_class *c = (t_class *)(void *)&classes[class_count++];
    class_addmethod(c, mnew, "new");
    class_addmethod(c, mfree, "free");
    return c;
}

t_max_err class_register(t_symbol *name_space, t_class *c)
{
    REQUIRE(c && name_space == gensym("box"));
    return MAX_ERR_NONE;
}

box *box_of(const void *object)
{
    for (int i = 0; i < box_count; i++) {
        if (boxes[i].object == object)
            return &boxes[i];
    }
    return NULL;
}

any_function method_of(const box *b, const char *name)
{
    for (int i = 0; i < b->type->method_count; i++) {
        if (b->type->methods[i].name == gensym(name))
            return b->type->methods[i].call;
    }
    return NULL;
}

/* Nothing says that the rest is zeros. */
void *object_alloc(t_class *c)
{
    max_class *type = class_from(c);
    boxes[box_count] = (box){type, .object = calloc(1, (size_t)type->size_bytes)};
    memset((t_pxobject *)boxes[box_count].object + 1, 0x55,
           (size_t)type->size_bytes - sizeof(t_pxobject));
    return boxes[box_count++].object;
}

/* A qelem is no object. */
t_max_err object_free(void *x)
{
    REQUIRE(present_thread() == MAIN);
    box *b = box_of(x);
    if (b) {
        ((void (*)(void *))method_of(b, "free"))(x);
        REQUIRE(b->signal_inlets == 0);
        free(x);
        b->object = NULL;
    } else if (*(kind *)x == CLOCK) {
        free_timer(x);
    } else {
        free_buffer_reference(x);
    }
    return MAX_ERR_NONE;
}

box *make_box(const char *externals_folder, long count, t_atom *atoms)
{
    t_symbol *name = atom_getsym(atoms);
    max_class *type = classes;
    while (type->name && type->name != name)
        type++;
    if (!type->name) {
        char path[2 * MAX_PATH_CHARS];
        snprintf(path, sizeof path, "%s/%s.so", externals_folder, name->s_name);
        void *module = dlopen(path, RTLD_NOW);
        if (!module)
            give_up(__func__, dlerror());
        void (*ext_main_of_module)(void *) = NULL;
        *(void **)&ext_main_of_module = dlsym(module, "ext_main");
        ext_main_of_module(NULL);
    }
    void *object = ((void *(*)(t_symbol *, long, t_atom *))method_of(&(box){.type = type}, "new"))(
        name, count - 1, atoms + 1);
    return object ? box_of(object) : NULL;
}

static void send_number(box *b, const t_atom *atom)
{
    if (atom->a_type == A_LONG)
        ((void (*)(void *, t_atom_long))method_of(b, "int"))(b->object, atom->a_w.w_long);
    else
        ((void (*)(void *, double))method_of(b, "float"))(b->object, atom->a_w.w_float);
}

void send_to(box *b, long inlet, long count, t_atom *atoms)
{
    typedef void (*gimme)(void *, t_symbol *, long, t_atom *);
    present_inlet = inlet;
    attribute *a = attribute_of(b, atom_getsym(atoms));
    if (a)
        ((t_max_err(*)(void *, void *, long, t_atom *))a->set)(b->object, a, count - 1, atoms + 1);
    else if (atoms->a_type == A_SYM)
        ((gimme)method_of(b, "anything"))(b->object, atom_getsym(atoms), count - 1, atoms + 1);
    else if (count > 1)
        ((gimme)method_of(b, "list"))(b->object, NULL, count, atoms);
    else
        send_number(b, atoms);
}

long proxy_getinlet(t_object *master)
{
    REQUIRE(box_of(master));
    return present_inlet;
}

void *outlet_new(void *x, const char *s)
{
    REQUIRE(!s || strcmp(s, "signal") == 0);
    box *b = box_of(x);
    b->outlets[b->outlet_count].owner = b;
    return &b->outlets[b->outlet_count++];
}

/* What no cord takes is printed after its outlet's number, counted from 1 at the left. */
static void *pass_on(t_outlet *x, t_symbol *selector, short count, const t_atom *atoms)
{
    const max_outlet *outlet = (max_outlet *)(void *)x;
    const box *b = outlet->owner;
    REQUIRE(present_thread() != AUDIO);
    if (!outlet->wired_to) {
        printf("%d: %s", (int)(b->outlets + b->outlet_count - outlet), selector->s_name);
        print_atoms(count, atoms);
        return x;
    }
    t_atom message[MOST];
    REQUIRE(count < MOST);
    atom_setsym(message, selector);
    memcpy(&message[1], atoms, (size_t)count * sizeof *atoms);
    send_to(outlet->wired_to, 0, count + 1, message);
    return x;
}

void *outlet_anything(t_outlet *x, t_symbol *s, short ac, t_atom *av)
{
    REQUIRE(s != gensym("list") || ac == 0);
    return pass_on(x, s, ac, av);
}

void *outlet_list(t_outlet *x, t_symbol *s, short ac, t_atom *av)
{
    REQUIRE(!s && ac > 0 && av->a_type != A_SYM);
    return pass_on(x, gensym("list"), ac, av);
}
