/* As much of Max as the adapter needs, behaving as the SDK's headers and manual say. A call that
 * they forbid ends the program. */
#ifndef TG_TESTS_MAX_STAND_IN_H
#define TG_TESTS_MAX_STAND_IN_H

#include <ext.h>
#include <ext_buffer.h>
#include <ext_obex.h>
#include <ext_systhread.h>
#include <z_dsp.h>

enum { MOST = 64 };

#define REQUIRE(condition) ((condition) ? (void)0 : give_up(__func__, #condition))
_Noreturn void give_up(const char *function, const char *condition);

typedef void (*any_function)(void);

/* Everything that object_free may be given begins with its kind, except a box. */
typedef enum { CLOCK = 0x5eed, QELEM, BUFFER_REFERENCE, ATTRIBUTE, CHAIN } kind;

/* threads.c */

typedef enum { MAIN, SCHEDULER, NETWORK, AUDIO } thread_role;

thread_role present_thread(void);

/* On a thread of its own, unless it is the main one, and to its end. */
void run_on(thread_role wanted, void (*function)(void *), void *context);

void advance_clocks(double step_ms);
void serve_main_queue(void);
void free_timer(void *clock);
int timer_count(void);

/* classes.c */

typedef struct {
    kind kind;
    t_symbol *name, *type;
    long size;
    any_function get, set;
    bool is_saved;
    const char *initial;
} attribute;

typedef struct {
    t_symbol *name;
    long size_bytes;
    int method_count, attribute_count;
    struct {
        t_symbol *name;
        any_function call;
    } methods[MOST];
    attribute *attributes[MOST];
} max_class;

typedef struct box box;

typedef struct {
    box *owner, *wired_to;
} max_outlet;

struct box {
    max_class *type;
    void *object;
    int outlet_count;
    max_outlet outlets[MOST]; /* from right to left */
    long signal_inlets;
};

box *make_box(const char *externals_folder, long count, t_atom *atoms);
box *box_of(const void *object);
any_function method_of(const box *b, const char *name);
attribute *attribute_of(const box *b, const t_symbol *name);

/* A message begins with its selector or with a number. */
void send_to(box *b, long inlet, long count, t_atom *atoms);
void print_atoms(long count, const t_atom *atoms);

/* signals.c */

typedef struct {
    kind kind;
    box *box;
    long channel_count; /* of the first inlet; the others have no cord */
    t_perfroutine64 perform;
    void *data;
} signal_chain;

enum { BLOCK = 64 };

signal_chain compile_chain(box *b, long channel_count);

/* A block with a click at that frame of every channel, or with none if it lies outside. */
void play_block(const signal_chain *chain, long click_frame, double ears[2][BLOCK]);

/* files.c */

extern char externals_path[MAX_PATH_CHARS], patch_path[MAX_PATH_CHARS];

/* buffers.c */

void make_buffer(t_symbol *name, long frames, long channels);
void print_buffer(void);
void free_buffer_reference(void *x);
int buffer_reference_count(void);

#endif
