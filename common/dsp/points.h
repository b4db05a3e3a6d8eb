/* Points side by side, for the kernel that converts them from polar coordinates. */
#ifndef TG_DSP_POINTS_H
#define TG_DSP_POINTS_H

enum { TG_MAX_POINTS = 64, TG_POINT_MULTIPLE = 8 };

/* x, y and z; or azimuth and elevation in degrees, and the distance. */
typedef struct {
    _Alignas(64) double x[TG_MAX_POINTS];
    double y[TG_MAX_POINTS];
    double z[TG_MAX_POINTS];
} tg_points;

#endif
