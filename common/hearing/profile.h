/* What the localisation models keep of a head: the level in each auditory band, for each direction
 * of its median plane. */
#ifndef TG_HEARING_PROFILE_H
#define TG_HEARING_PROFILE_H

#include "base/error.h"
#include "head/hrirs.h"

enum { TG_AUDITORY_BANDS = 28, TG_MAX_POLAR_ANGLES = 1024 };

typedef enum { TG_BAUMGARTNER_2014, TG_BAUMGARTNER_2013 } tg_model;

typedef struct {
    tg_model model;
    bool is_raw; /* leave the common part in */
    double lowest_deg, highest_deg;
} tg_hearing_settings;

#define TG_DEFAULT_HEARING ((tg_hearing_settings){.lowest_deg = -90.0, .highest_deg = 270.0})

/* The listener's stored template, and the sound that is compared with it. The 2013 model takes one
 * more sample of the target than of the template. */
typedef enum { TG_TEMPLATE_CUES, TG_TARGET_CUES, TG_CUE_ROLES } tg_cue_role;

typedef struct {
    double polar_deg;
    double cues_db[TG_CUE_ROLES][TG_EARS][TG_AUDITORY_BANDS]; /* 2013: levels; 2014: their rises */
} tg_cues;

typedef struct {
    tg_model model;
    int count;
    tg_cues angles[]; /* rising */
} tg_profile;

/* Release it with tg_free. */
tg_profile *tg_profile_of(const tg_hrirs *hrirs, const tg_hearing_settings *settings,
                          tg_error *error);

#endif
