/* The threads, the scheduler's clocks, and the main thread's queue. */
#include "stand_in.h"

#include <pthread.h>

typedef struct timer {
    kind kind;
    struct timer *next, *next_queued;
    void *object;
    any_function call;
    bool is_set;
    double due_ms;

    /* For `defer`. */
    t_symbol *selector;
    short count;
    t_atom atoms[MOST];
} timer;

static _Thread_local thread_role role = MAIN;
static timer *timers, *queue;
static double now_ms;

thread_role present_thread(void)
{
    return role;
}

typedef struct {
    thread_role role;
    void (*function)(void *);
    void *context;
} thread_start;

static void *start(void *context)
{
    const thread_start *s = context;
    role = s->role;
    s->function(s->context);
    return NULL;
}

void run_on(thread_role wanted, void (*function)(void *), void *context)
{
    if (wanted == MAIN) {
        function(context);
        return;
    }
    pthread_t thread;
    REQUIRE(pthread_create(&thread, NULL, start, &(thread_start){wanted, function, context}) == 0 &&
            pthread_join(thread, NULL) == 0);
}

short systhread_ismainthread(void)
{
    return (short)(role == MAIN);
}

static timer *new_timer(kind k, void *object, method call)
{
    timer *t = calloc(1, sizeof *t);
    *t = (timer){k, timers, .object = object, .call = (any_function)call};
    return timers = t;
}

static void dequeue(timer *t)
{
    timer **link = &queue;
    while (*link && *link != t)
        link = &(*link)->next_queued;
    if (*link)
        *link = t->next_queued;
}

void free_timer(void *clock)
{
    timer *t = clock;
    timer **link = &timers;
    while (*link != t)
        link = &(*link)->next;
    *link = t->next;
    dequeue(t);
    free(t);
}

int timer_count(void)
{
    int count = 0;
    for (const timer *t = timers; t; t = t->next)
        count++;
    return count;
}

t_clock *clock_new(void *obj, method fn)
{
    return (t_clock *)new_timer(CLOCK, obj, fn);
}

void clock_fdelay(t_clock *x, double f)
{
    timer *t = (timer *)x;
    REQUIRE(t->kind == CLOCK);
    t->is_set = true;
    t->due_ms = now_ms + f;
}

void clock_getftime(double *time)
{
    *time = now_ms;
}

static void run_clocks(void *unused)
{
    (void)unused;
    for (timer *t = timers; t; t = t->next) {
        if (t->kind != CLOCK || !t->is_set || t->due_ms > now_ms)
            continue;
        t->is_set = false;
        ((void (*)(void *))t->call)(t->object);
    }
}

void advance_clocks(double step_ms)
{
    now_ms += step_ms;
    run_on(SCHEDULER, run_clocks, NULL);
}

t_qelem *qelem_new(void *obj, method fn)
{
    return (t_qelem *)new_timer(QELEM, obj, fn);
}

/* One that is set already keeps its place. */
void qelem_set(t_qelem *x)
{
    timer *t = (timer *)x;
    REQUIRE(t->kind == QELEM && role != AUDIO);
    if (t->is_set)
        return;
    timer **link = &queue;
    while (*link)
        link = &(*link)->next_queued;
    *link = t;
    t->next_queued = NULL;
    t->is_set = true;
}

void qelem_free(t_qelem *x)
{
    REQUIRE(((timer *)x)->kind == QELEM);
    free_timer(x);
}

typedef void (*deferred_function)(void *, t_symbol *, short, t_atom *);

/* From the scheduler it goes to the front of the queue. On any other thread it runs at once. */
void *defer(void *ob, method fn, t_symbol *sym, short argc, t_atom *argv)
{
    if (role != SCHEDULER) {
        ((deferred_function)(any_function)fn)(ob, sym, argc, argv);
        return NULL;
    }
    REQUIRE(sym && argc <= MOST);
    timer *t = new_timer(QELEM, ob, fn);
    t->selector = sym;
    t->count = argc;
    memcpy(t->atoms, argv, (size_t)argc * sizeof *argv);
    t->next_queued = queue;
    queue = t;
    return NULL;
}

void serve_main_queue(void)
{
    while (queue) {
        timer *t = queue;
        queue = t->next_queued;
        t->is_set = false;
        if (t->selector) {
            ((deferred_function)t->call)(t->object, t->selector, t->count, t->atoms);
            free_timer(t);
        } else {
            ((void (*)(void *))t->call)(t->object);
        }
    }
}
