#include "room/details.h"

#include "base/memory.h"

#include <assert.h>
#include <string.h>

float *tg_detail_histories_new(const tg_basis *basis)
{
    return TG_NEW(float, TG_EARS *TG_DETAILS *(basis->detail_taps + TG_CHUNK));
}

void tg_add_details(float *histories, const tg_basis *basis, const tg_kernels *kernels,
                    const tg_buses buses[TG_EARS], tg_stereo *out, int frames)
{
    assert(frames <= TG_CHUNK);
    const int taps = basis->detail_taps;
    for (int i = 0; i < TG_EARS * TG_DETAILS; i++) {
        const int ear = i / TG_DETAILS;
        const int detail = i % TG_DETAILS;
        float *history = histories + i * (taps + TG_CHUNK);
        _Alignas(64) float filtered[TG_CHUNK];
        memcpy(history + taps, buses[ear].bus[TG_BANDS + detail], (size_t)frames * sizeof(float));
        kernels->convolve(filtered, history + taps, basis->details[ear][detail], taps, frames);
        kernels->add(out->ear[ear], filtered, TG_UNITY, frames);
        memmove(history, history + frames, (size_t)taps * sizeof(float));
    }
}
