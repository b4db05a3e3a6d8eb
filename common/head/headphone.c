#include "head/headphone.h"

void tg_headphone_add_placement(tg_headphone *headphone, unsigned ears, const tg_curve *curve)
{
    for (int i = 0; i < TG_EARS; i++) {
        tg_headphone_ear *ear = &headphone->ears[i];
        if (!(ears >> i & 1U))
            continue;
        for (int k = 0; k < TG_TARGET_POINTS; k++)
            ear->envelope.db[k] =
                ear->placement_count ? fmaxf(ear->envelope.db[k], curve->db[k]) : curve->db[k];
        ear->placement_count++;
    }
}

void tg_headphone_add_correction(tg_headphone *headphone, unsigned ears, const tg_curve *curve)
{
    for (int i = 0; i < TG_EARS; i++) {
        tg_headphone_ear *ear = &headphone->ears[i];
        if (!(ears >> i & 1U))
            continue;
        for (int k = 0; k < TG_TARGET_POINTS; k++)
            ear->curve.db[k] += curve->db[k];
        ear->is_finished = ear->has_curve = true;
    }
}
