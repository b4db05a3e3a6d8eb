/* A scene's whole state, for the objects to report, store and recall.
 *
 * It has two parts. What the calls change at once can be copied and put back as a snapshot. What is
 * loaded changes only in turn, and is only read here. */
#ifndef TG_ENGINE_SNAPSHOT_H
#define TG_ENGINE_SNAPSHOT_H

#include "engine/targets.h"
#include "head/sphere.h"
#include "head/table.h"
#include "headphone/correction.h"
#include "headphone/files.h"
#include "room/settings.h"
#include "task/task_queue.h"

typedef struct {
    unsigned parts;
    tg_scene_target scene;
    tg_room_settings room;
    bool is_bypassed;
    tg_source_target new_source;
    int source_count;
    tg_source_target *sources; /* the caller's memory */
} tg_snapshot;

/* Of the first source_count sources. */
tg_snapshot tg_snapshot_take(tragus *scene, tg_source_target *sources, int source_count);

/* Of the parts that it has. Places, levels and turns glide there; NaN is the default time. A scene
 * that has been centred keeps its centre, which belongs to the tracker as it is worn now. */
tragus_status tg_snapshot_restore(tragus *scene, const tg_snapshot *snapshot, double glide_ms);

/* The room alone, at once. */
tragus_status tg_snapshot_restore_room(tragus *scene, const tg_snapshot *snapshot);

/* A draft is a copy of what a snapshot holds, with no audio side and no queue. It takes the calls
 * that act at once, so they can be tried before any is heard. It may have more sources than the
 * scene. NULL if memory runs out. */
tragus *tg_draft_new(tragus *scene, int source_count);
tragus *tg_draft_of_new_scene(unsigned parts, int source_count);
void tg_draft_free(tragus *draft);
bool tg_is_draft(const tragus *scene);

/* The pointers are good until the next call on the scene. */
typedef struct {
    const char *path;         /* NULL while there is no head */
    const char *shipped_name; /* or NULL; it may end in .tragus */
    const tg_sphere *sphere;  /* of the file, */
    const tg_sphere *edits;   /* and as it is played; NULL for no edits */
} tg_loaded_head;

typedef struct {
    const tg_headphone_file *files;
    int file_count;
    const char *target_path;         /* for TG_GIVEN_TARGET */
    const char *shipped_target_name; /* or NULL */
    const tg_correction_settings *settings;
    const tg_cascade *unedited, *edited; /* one for each ear; the second is NULL for no edits */
} tg_loaded_correction;

tg_loaded_head tg_engine_loaded_head(const tragus *scene);

/* The open head's table, without edits; NULL if there is none. It lasts until another is opened. */
const tg_table *tg_engine_table(const tragus *scene);
tg_loaded_correction tg_engine_loaded_correction(const tragus *scene);

/* The room is part of a snapshot, except while a match is queued: its changes then wait their turn.
 * A task that is queued meanwhile must take the room in its own turn, and call the second function
 * once it is queued, so that later changes stay behind it. */
bool tg_engine_room_waits(const tragus *scene);
void tg_engine_keep_room_waiting(tragus *scene);

/* The queue of the calls, for tasks of the caller's own. Their owner is the scene. */
tg_task_queue *tg_engine_calls(tragus *scene);
tg_job_pool *tg_engine_jobs(const tragus *scene);

#endif
