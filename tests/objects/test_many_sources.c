/* Many sources take other ways through the code than one does, and must sound the same. */
#include "support/bare.h"
#include "support/measure.h"

enum { SOURCES = 131, BLOCKS = 120, FRAMES = 64 };

/* Every third source moves along a line, and every fifth rests. */
static void move(bare *b, int source, int number, int block)
{
    const double step = source % 5 == 0 ? 0.0 : block;
    if (source % 3 == 0)
        bare_send(b, "source %d xyz %g 1 0.5", number, 0.002 * step - 0.01 * source);
    else
        bare_send(b, "source %d aed %g %d 1.2", number, 47.0 * source + 0.2 * step, source % 70);
}

static clip left_ear_of(const char *box, const char *setup, int source)
{
    float *samples = SCRATCH(float, BLOCKS *FRAMES);
    bare *b = bare_new(box);
    bare_prepare(b, 48000.0, FRAMES);
    bare_send(b, "%s", setup);
    const int count = b->object->sound_inlets;
    for (int i = 0; count > 1 && i < count; i++)
        b->inputs[i] = i == source ? b->sound : b->silence;
    for (int block = 0; block < BLOCKS; block++) {
        for (int i = 0; i < count; i++)
            move(b, count > 1 ? i : source, i + 1, block);
        bare_tick(b);
        memcpy(&samples[block * FRAMES], b->ears[TG_LEFT], FRAMES * sizeof *samples);
    }
    assert_int_equal(b->error_count, 0);
    bare_free(b);
    return (clip){samples, BLOCKS * FRAMES, 48000.0};
}

TEST(a_moving_source_among_many_sounds_as_it_does_alone)
{
    const int sources[] = {1, 62, 63, 64, 65, 128, 130};
    const char *many = text_of("hrtfpar~ sphere -n %d", SOURCES);
    for (int i = 0; i < TG_COUNT(sources); i++) {
        const clip alone = left_ear_of("hrtfpar~ sphere", "wait", sources[i]);
        assert_at_least(level_of_db(alone), -40.0);
        assert_at_most(difference_db(left_ear_of(many, "wait", sources[i]), alone), -100.0);
    }
}

/* The default glide has a quicker way of its own. */
TEST(the_default_glide_is_one_of_20_ms)
{
    assert_at_most(difference_db(left_ear_of("hrtfpar~ sphere", "wait", 1),
                                 left_ear_of("hrtfpar~ sphere", "glide 20, wait", 1)),
                   -120.0);
}

RUN_TESTS(T(a_moving_source_among_many_sounds_as_it_does_alone),
          T(the_default_glide_is_one_of_20_ms))
