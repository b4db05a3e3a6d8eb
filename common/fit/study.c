#include "fit/study.h"

#include "base/memory.h"

static bool build(tg_study *study, const tg_hrirs *hrirs, const tg_work *work, tg_error *error)
{
    const tg_survey *survey = &study->survey;
    tg_spectrum_init(&study->spectrum, hrirs->rate_hz);
    if (!tg_survey_init(&study->survey, hrirs->directions, hrirs->count, error))
        return false;
    study->curves = TG_NEW(tg_curve, survey->count * TG_EARS);
    study->itd_us = TG_NEW(float, survey->count);
    study->meter = tg_itd_meter_new(hrirs->rate_hz, hrirs->taps);
    if (!study->curves || !study->itd_us || !study->meter)
        return TG_FAIL_MEMORY(error);
    if (!tg_targets_of(hrirs, &study->spectrum, work, study->curves, error))
        return false;
    for (int ear = 0; ear < TG_EARS; ear++)
        tg_survey_fill(survey, study->curves[ear].db, (size_t)TG_EARS * TG_MAX_GRID,
                       study->spectrum.full.count);
    for (int i = 0; i < hrirs->count; i++)
        study->itd_us[i] = (float)tg_itd_of_hrirs_us(study->meter, hrirs, i);
    tg_survey_fill(survey, study->itd_us, 1, 1);
    return true;
}

tg_study *tg_study_new(const tg_hrirs *hrirs, const tg_work *work, tg_error *error)
{
    tg_study *study = TG_NEW(tg_study, 1);
    if (!study)
        return TG_NO_MEMORY(error);
    if (build(study, hrirs, work, error))
        return study;
    tg_study_free(study);
    return NULL;
}

void tg_study_free(tg_study *study)
{
    if (!study)
        return;
    tg_survey_release(&study->survey);
    tg_free(study->curves);
    tg_free(study->itd_us);
    tg_itd_meter_free(study->meter);
    tg_free(study);
}

tg_curve tg_study_curve_at(const tg_study *study, const tg_mesh *mesh, tg_vec3 direction, int ear)
{
    const tg_spot spot = tg_mesh_locate(mesh, direction, &(int){0});
    tg_curve mean = {0};
    for (int c = 0; c < 3; c++) {
        for (int k = 0; k < TG_TARGET_POINTS; k++)
            mean.db[k] += spot.weight[c] * study->curves[spot.corner[c] * TG_EARS + ear].db[k];
    }
    return mean;
}
