#include "engine/snapshot.h"

#include "base/memory.h"
#include "engine/correction.h"
#include "engine/histories.h"
#include "engine/places.h"
#include "engine/report.h"
#include "engine/room.h"

static void copy_sources(tragus *scene, tg_source_target *sources, int count)
{
    for (int i = 0; i < count; i++)
        sources[i] =
            i < scene->source_count ? *tg_engine_source_target(scene, i) : scene->new_source;
}

tg_snapshot tg_snapshot_take(tragus *scene, tg_source_target *sources, int source_count)
{
    copy_sources(scene, sources, source_count);
    return (tg_snapshot){scene->parts,
                         scene->target,
                         scene->room.asked,
                         scene->correction.is_bypassed,
                         scene->new_source,
                         source_count,
                         sources};
}

tragus_status tg_snapshot_restore(tragus *scene, const tg_snapshot *snapshot, double glide_ms)
{
    scene->new_source = snapshot->new_source;
    tg_scene_target target = snapshot->scene;
    if (scene->is_centred)
        tg_target_move_centre(&target, scene->target.centre);
    const bool repeats = scene->has_long_glides; /* so that those under way take this time */
    scene->has_long_glides = false;
    bool ok = tg_engine_aim_scene(scene, &target, glide_ms, repeats);
    for (int i = 0; ok && i < scene->source_count; i++)
        ok = tg_engine_aim_source(
            scene, i, i < snapshot->source_count ? &snapshot->sources[i] : &snapshot->new_source,
            glide_ms, repeats);
    tg_engine_service_histories(scene);
    if (ok && (snapshot->parts & TRAGUS_ROOM))
        ok = tg_engine_replace_room(scene, &snapshot->room);
    if (ok && (scene->parts & TRAGUS_CORRECTION))
        ok = tg_engine_set_correction(scene, TRAGUS_EQ_BYPASS, snapshot->is_bypassed);
    return tg_engine_status(scene, ok);
}

tragus_status tg_snapshot_restore_room(tragus *scene, const tg_snapshot *snapshot)
{
    return tg_engine_status(scene, tg_engine_replace_room(scene, &snapshot->room));
}

tragus *tg_draft_new(tragus *scene, int source_count)
{
    tragus *draft = TG_NEW(tragus, 1);
    tg_source_target *targets = draft ? TG_NEW(tg_source_target, source_count) : NULL;
    if (!targets) {
        tg_free(draft);
        return NULL;
    }
    copy_sources(scene, targets, source_count);
    draft->is_draft = true;
    draft->parts = scene->parts;
    draft->source_count = source_count;
    draft->targets = targets;
    draft->target = scene->target;
    draft->new_source = scene->new_source;
    draft->room = scene->room;
    draft->correction.is_bypassed = scene->correction.is_bypassed;
    return draft;
}

tragus *tg_draft_of_new_scene(unsigned parts, int source_count)
{
    tragus *scene = TG_NEW(tragus, 1);
    if (!scene)
        return NULL;
    scene->parts = parts;
    scene->target = tg_default_scene_target();
    scene->new_source = tg_default_source_target();
    tg_engine_init_room(scene);
    tragus *draft = tg_draft_new(scene, source_count);
    tg_free(scene);
    return draft;
}

bool tg_is_draft(const tragus *scene)
{
    return scene->is_draft;
}

void tg_draft_free(tragus *draft)
{
    if (draft)
        tg_free(draft->targets);
    tg_free(draft);
}

tg_task_queue *tg_engine_calls(tragus *scene)
{
    return &scene->calls;
}

tg_job_pool *tg_engine_jobs(const tragus *scene)
{
    return scene->jobs;
}
