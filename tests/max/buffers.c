/* One buffer~, whose channels are interleaved. */
#include "stand_in.h"

typedef struct {
    kind kind;
    box *owner;
    t_symbol *name;
} reference;

static struct {
    t_symbol *name;
    long frames, channels;
    float *samples;
    int lock_count, dirty_count, notice_count;
} buffer;

static reference *live;

void make_buffer(t_symbol *name, long frames, long channels)
{
    buffer.name = name;
    buffer.frames = frames;
    buffer.channels = channels;
    buffer.samples = calloc((size_t)(frames * channels), sizeof(float));
}

void print_buffer(void)
{
    REQUIRE(buffer.lock_count == 0 && buffer.notice_count == buffer.dirty_count);
    printf("buffer, changed %d times:", buffer.dirty_count);
    for (long i = 0; i < buffer.frames * buffer.channels; i++)
        printf(" %ld", lroundf(buffer.samples[i]));
    putchar('\n');
}

t_buffer_ref *buffer_ref_new(t_object *self, t_symbol *name)
{
    REQUIRE(!live && present_thread() == MAIN && method_of(box_of(self), "notify"));
    live = malloc(sizeof *live);
    *live = (reference){BUFFER_REFERENCE, box_of(self), name};
    return (t_buffer_ref *)(void *)live;
}

void free_buffer_reference(void *x)
{
    REQUIRE(x == live && buffer.lock_count == 0);
    free(live);
    live = NULL;
}

int buffer_reference_count(void)
{
    return live != NULL;
}

t_buffer_obj *buffer_ref_getobject(t_buffer_ref *x)
{
    return ((reference *)(void *)x)->name == buffer.name ? (t_buffer_obj *)(void *)&buffer : NULL;
}

t_max_err buffer_ref_notify(t_buffer_ref *x, t_symbol *s, t_symbol *msg, void *sender, void *data)
{
    REQUIRE((void *)x == live && s == buffer.name && msg && sender == &buffer && !data);
    buffer.notice_count++;
    return MAX_ERR_NONE;
}

float *buffer_locksamples(t_buffer_obj *buffer_object)
{
    REQUIRE(buffer_object);
    buffer.lock_count++;
    return buffer.samples;
}

void buffer_unlocksamples(t_buffer_obj *buffer_object)
{
    REQUIRE(buffer_object && buffer.lock_count > 0);
    buffer.lock_count--;
}

t_atom_long buffer_getframecount(t_buffer_obj *buffer_object)
{
    REQUIRE(buffer_object);
    return buffer.frames;
}

t_atom_long buffer_getchannelcount(t_buffer_obj *buffer_object)
{
    REQUIRE(buffer_object);
    return buffer.channels;
}

/* Whoever refers to it hears of that, and must pass it on to the reference. */
t_max_err buffer_setdirty(t_buffer_obj *buffer_object)
{
    buffer.dirty_count++;
    return ((t_max_err(*)(void *, t_symbol *, t_symbol *, void *, void *))method_of(
        live->owner, "notify"))(live->owner->object, buffer.name, gensym("buffer_modified"),
                                buffer_object, NULL);
}
