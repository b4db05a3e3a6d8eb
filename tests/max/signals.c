/* The signal chain, of one box. */
#include "stand_in.h"

float sys_getsr(void)
{
    return 48000.0F;
}

void class_dspinit(t_class *c)
{
    REQUIRE(c);
}

void z_dsp_setup(t_pxobject *x, long nsignals)
{
    box_of(x)->signal_inlets = nsignals;
}

void z_dsp_free(t_pxobject *x)
{
    REQUIRE(box_of(x)->signal_inlets > 0);
    box_of(x)->signal_inlets = 0;
}

void dsp_add64(t_object *chain, t_object *x, t_perfroutine64 f, long flags, void *userparam)
{
    signal_chain *c = (signal_chain *)(void *)chain;
    REQUIRE(x == c->box->object && flags == 0);
    c->perform = f;
    c->data = userparam;
}

/* Without Z_MC_INLETS an object gets only the first channel of a cord. */
signal_chain compile_chain(box *b, long channel_count)
{
    const bool takes_all = ((t_pxobject *)b->object)->z_misc & Z_MC_INLETS;
    signal_chain chain = {CHAIN, b, .channel_count = takes_all ? channel_count : 1};
    short has_cord[MOST] = {1};
    ((void (*)(void *, void *, short *, double, long, long))method_of(b, "dsp64"))(
        b->object, &chain, has_cord, sys_getsr(), BLOCK, 0);
    return chain;
}

typedef struct {
    const signal_chain *chain;
    double *inputs[MOST], *outputs[2];
} block;

static void perform(void *context)
{
    block *b = context;
    const signal_chain *c = b->chain;
    c->perform(c->box->object, NULL, b->inputs, c->box->signal_inlets - 1 + c->channel_count,
               b->outputs, 2, BLOCK, 0, c->data);
}

/* An inlet without a cord has one channel of zeros. */
void play_block(const signal_chain *chain, long click_frame, double ears[2][BLOCK])
{
    double click[BLOCK] = {0};
    double zeros[BLOCK] = {0};
    if (click_frame >= 0 && click_frame < BLOCK)
        click[click_frame] = 1.0;
    block b = {chain, .outputs = {ears[0], ears[1]}};
    for (int i = 0; i < MOST; i++)
        b.inputs[i] = i < chain->channel_count ? click : zeros;
    run_on(AUDIO, perform, &b);
}
