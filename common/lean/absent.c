/* For builds without libmysofa, Qhull and libsndfile (LEAN=1), in place of the files that
 * call them. Tables, rooms, presets and curves work; SOFA and WAV files are refused. */
#include "fit/hull.h"
#include "io/sound_file.h"
#include "sofa/contents.h"

static bool lacks(const char *what, tg_error *error)
{
    return TG_FAIL(
        error,
        "this lean build of tragus cannot %s; use the full package, without lean in its name",
        what);
}

/* NOLINTBEGIN(misc-unused-parameters,readability-non-const-parameter) */
#pragma GCC diagnostic ignored "-Wunused-parameter"
/* clang-format off */
bool tg_sofa_read_contents(tg_sofa_contents *contents, const char *path, const tg_work *work, tg_error *error) { *contents = (tg_sofa_contents){0}; return lacks("read SOFA files", error); }
bool tg_sound_read(tg_sound *sound, const char *path, tg_error *error) { *sound = (tg_sound){0}; return lacks("read sound files", error); }
bool tg_sound_writer_begin(tg_sound_writer *writer, const char *path, double rate_hz, tg_error *error) { return lacks("write sound files", error); }
bool tg_hull(const tg_vec3 *directions, int count, tg_triangle *triangles, tg_error *error) { return lacks("fit heads", error); }

/* Nothing gets as far as these. */
void tg_sound_release(tg_sound *sound) {}
void tg_sound_writer_add(tg_sound_writer *writer, const float *left, const float *right, int frames) {}
bool tg_sound_writer_commit(tg_sound_writer *writer, tg_error *error) { return false; }
void tg_sound_writer_abandon(tg_sound_writer *writer) {}
/* clang-format on */
/* NOLINTEND(misc-unused-parameters,readability-non-const-parameter) */
