/* stand_in EXTERNALS_FOLDER FOLDER STEP...
 *
 * The patcher is saved in FOLDER, where the sound goes to max.raw as frames of two floats. The main
 * thread counts as busy, and serves its queue only in the step `serve`. The steps are:
 *
 *     new BOX              makes a box; the steps after it are for that box
 *     feed BOX             the same, with a cord from its first outlet to the box before
 *     main MESSAGE         sends it on the main thread; likewise scheduler and network
 *     inlet N              where the next message goes, from 0
 *     serve                lets 10 ms pass, and runs the main thread's queue
 *     dsp CHANNELS         compiles the first box's signal chain
 *     play FRAMES CLICK    runs it, and the clocks, with a click at that frame
 *     old FRAMES CLICK     the same with the chain before
 *     get NAME [ATOMS]     prints an attribute, which may be given memory for so many atoms
 *     save                 prints the attributes that Max would save, and their defaults
 *     buffer NAME FRAMES CHANNELS, peek    makes a buffer~, and prints it
 */
#include "stand_in.h"

static box *boxes[MOST];
static int box_count;
static long inlet;
static signal_chain chain, old_chain;
static FILE *sound;

typedef struct {
    long count;
    t_atom atoms[MOST];
} message;

static box *last_box(void)
{
    REQUIRE(box_count > 0);
    return boxes[box_count - 1];
}

static long number_at(const message *m, long index)
{
    return index < m->count ? (long)atom_getfloat(&m->atoms[index]) : 0;
}

static void add_box(message *m, bool feeds)
{
    box *b = make_box(externals_path, m->count, m->atoms);
    if (b && feeds)
        b->outlets[b->outlet_count - 1].wired_to = last_box();
    if (b)
        boxes[box_count++] = b;
}

static void send_message(void *context)
{
    message *m = context;
    send_to(last_box(), inlet, m->count, m->atoms);
    inlet = 0;
}

static void play(const signal_chain *c, const message *m)
{
    for (long first = 0; first < number_at(m, 0); first += BLOCK) {
        double ears[2][BLOCK];
        play_block(c, number_at(m, 1) - first, ears);
        advance_clocks(1000.0 * BLOCK / (double)sys_getsr());
        for (int n = 0; n < BLOCK; n++)
            fwrite((float[]){(float)ears[0][n], (float)ears[1][n]}, sizeof(float), 2, sound);
    }
}

static void print_attribute(attribute *a, long given_count)
{
    t_atom given[MOST] = {0};
    t_atom *atoms = given_count > 0 ? given : NULL;
    long count = given_count;
    ((t_max_err(*)(void *, void *, long *, t_atom **))a->get)(last_box()->object, a, &count,
                                                              &atoms);
    REQUIRE(given[given_count].a_type == A_NOTHING && count <= a->size);
    printf("@%s", a->name->s_name);
    print_atoms(count, atoms);
    if (atoms != given)
        free(atoms);
}

static void print_saved(const max_class *type)
{
    for (int i = 0; i < type->attribute_count; i++) {
        if (!type->attributes[i]->is_saved)
            continue;
        printf("(%s) ", type->attributes[i]->initial);
        print_attribute(type->attributes[i], 0);
    }
}

#define IS(name) (strcmp(step, name) == 0)

static void take_step(const char *step, message *m)
{
    if (IS("new") || IS("feed")) {
        add_box(m, IS("feed"));
    } else if (IS("main") || IS("scheduler") || IS("network")) {
        run_on(IS("main") ? MAIN : IS("network") ? NETWORK : SCHEDULER, send_message, m);
    } else if (IS("inlet")) {
        inlet = number_at(m, 0);
    } else if (IS("serve")) {
        advance_clocks(10.0);
        serve_main_queue();
    } else if (IS("dsp")) {
        old_chain = chain;
        chain = compile_chain(boxes[0], number_at(m, 0));
    } else if (IS("play") || IS("old")) {
        play(IS("old") ? &old_chain : &chain, m);
    } else if (IS("get")) {
        print_attribute(attribute_of(last_box(), atom_getsym(m->atoms)), number_at(m, 1));
    } else if (IS("save")) {
        print_saved(last_box()->type);
    } else if (IS("buffer")) {
        make_buffer(atom_getsym(m->atoms), number_at(m, 1), number_at(m, 2));
    } else {
        REQUIRE(IS("peek"));
        print_buffer();
    }
}

/* A word in quotes may have spaces, and a number without a point is an int. */
static message parse(char *text)
{
    message m = {0};
    while (*(text += strspn(text, " "))) {
        char *word = text + (*text == '"');
        text = word + strcspn(word, *text == '"' ? "\"" : " ");
        if (*text)
            *text++ = '\0';
        char *end = NULL;
        const double number = strtod(word, &end);
        t_atom *atom = &m.atoms[m.count++];
        if (*end)
            atom_setsym(atom, gensym(word));
        else if (strchr(word, '.'))
            atom_setfloat(atom, number);
        else
            atom_setlong(atom, (t_atom_long)number);
    }
    return m;
}

int main(int count, char **words)
{
    REQUIRE(count > 2);
    snprintf(externals_path, sizeof externals_path, "%s", words[1]);
    snprintf(patch_path, sizeof patch_path, "%s/max.raw", words[2]);
    sound = fopen(patch_path, "wb");
    for (int i = 3; i < count; i++) {
        char *rest = words[i] + strcspn(words[i], " ");
        message m = parse(rest);
        *rest = '\0';
        take_step(words[i], &m);
    }
    while (box_count > 0)
        object_free(boxes[--box_count]->object);
    REQUIRE(timer_count() == 0 && buffer_reference_count() == 0);
    return fclose(sound);
}
