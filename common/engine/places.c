/* The calls that place sources and the listener. They go straight to the audio side. */
#include "engine/limits.h"
#include "engine/report.h"

TG_INLINE tragus_status change(tragus *scene, tg_change what)
{
    return tg_engine_status(scene, tg_change_queue_push(&scene->changes, what) ||
                                       TG_FAIL_MEMORY(&scene->last_error));
}

TG_INLINE tragus_status refusal(const tragus *scene)
{
    return tg_engine_status(scene, false);
}

TG_INLINE bool has_source(tragus *scene, int source)
{
    return (source >= 0 && source < scene->source_count) ||
           (tg_engine_has_part(scene, TG_SOURCE_PARTS) &&
            tg_engine_check(scene, "the source", source, 0, scene->source_count - 1));
}

TG_INLINE bool is_angle(tragus *scene, double angle_deg)
{
    return tg_engine_check(scene, "an angle", angle_deg, -TG_LARGEST_ANGLE_DEG,
                           TG_LARGEST_ANGLE_DEG);
}

static bool is_place(tragus *scene, double x_m, double y_m, double z_m)
{
    return tg_engine_check(scene, "x", x_m, -TG_FARTHEST_M, TG_FARTHEST_M) &&
           tg_engine_check(scene, "y", y_m, -TG_FARTHEST_M, TG_FARTHEST_M) &&
           tg_engine_check(scene, "z", z_m, -TG_FARTHEST_M, TG_FARTHEST_M);
}

tragus_status tragus_set_aed(tragus *scene, int source, double az_deg, double el_deg, double d_m)
{
    const bool ok = has_source(scene, source) && (isnan(az_deg) || is_angle(scene, az_deg)) &&
                    (isnan(el_deg) || is_angle(scene, el_deg)) &&
                    (isnan(d_m) || tg_engine_check(scene, "the distance", d_m, 0.0, TG_FARTHEST_M));
    if (!ok)
        return refusal(scene);
    tg_destination_set_polar(&scene->destinations[source], az_deg, el_deg, d_m);
    return change(scene, (tg_change){TG_SET_AED, source, {az_deg, el_deg, d_m}});
}

tragus_status tragus_set_xyz(tragus *scene, int source, double x_m, double y_m, double z_m)
{
    if (!has_source(scene, source) || !is_place(scene, x_m, y_m, z_m))
        return refusal(scene);
    scene->destinations[source].place = (tg_vec3){x_m, y_m, z_m};
    scene->destinations[source].is_xyz = true;
    return change(scene, (tg_change){TG_SET_XYZ, source, {x_m, y_m, z_m}});
}

tragus_status tragus_set_gain(tragus *scene, int source, double gain_db)
{
    const bool ok =
        has_source(scene, source) &&
        tg_engine_check(scene, "the gain", gain_db, TG_LOWEST_GAIN_DB, TG_HIGHEST_GAIN_DB);
    return ok ? change(scene, (tg_change){TG_SET_GAIN, source, {gain_db}}) : refusal(scene);
}

tragus_status tragus_set_listener(tragus *scene, double x_m, double y_m, double z_m)
{
    if (!tg_engine_has_part(scene, TG_SOURCE_PARTS) || !is_place(scene, x_m, y_m, z_m))
        return refusal(scene);
    scene->listener_m = (tg_vec3){x_m, y_m, z_m};
    return change(scene, (tg_change){TG_SET_LISTENER, 0, {x_m, y_m, z_m}});
}

tragus_status tragus_set_ypr(tragus *scene, double yaw_deg, double pitch_deg, double roll_deg)
{
    const bool ok = tg_engine_has_part(scene, TG_SOURCE_PARTS) && is_angle(scene, yaw_deg) &&
                    is_angle(scene, pitch_deg) && is_angle(scene, roll_deg);
    return ok ? change(scene, (tg_change){TG_SET_YPR, 0, {yaw_deg, pitch_deg, roll_deg}})
              : refusal(scene);
}

tragus_status tragus_set_quat(tragus *scene, double w, double x, double y, double z)
{
    const tg_change turn = {TG_SET_QUAT, 0, {w, x, y, z}};
    bool ok = tg_engine_has_part(scene, TG_SOURCE_PARTS);
    for (int i = 0; ok && i < TG_COUNT(turn.values); i++)
        ok = tg_engine_check(scene, "a part of the quaternion", turn.values[i],
                             -TG_LARGEST_QUAT_PART, TG_LARGEST_QUAT_PART);
    if (ok && w * w + x * x + y * y + z * z <= 1e-12)
        ok = TG_FAIL_AS(&scene->last_error, TG_ERROR_BAD_VALUE,
                        "all four numbers are zero, which is no rotation; facing the front is "
                        "1 0 0 0");
    return ok ? change(scene, turn) : refusal(scene);
}

tragus_status tragus_center(tragus *scene)
{
    return tg_engine_has_part(scene, TG_SOURCE_PARTS)
               ? change(scene, (tg_change){.kind = TG_SET_CENTRE})
               : refusal(scene);
}
