#include "engine/histories.h"

#include "base/memory.h"
#include "engine/report.h"
#include "render/signal_history.h"

/* A history must last from one poll to the next but one, which delivers its successor. */
#define SLACK_S 0.03

typedef struct {
    int count;
    int reach_frames[TG_MAX_SOURCES]; /* 0 for a source that needs none */
} history_request;

typedef struct {
    bool is_short_of_memory;
    int count;
    tg_signal_history *histories[];
} history_set;

static void *make_histories(const void *request, const void *input, const tg_work *work,
                            tg_error *error)
{
    (void)input;
    const history_request *wanted = request;
    history_set *set = tg_allocate(1, sizeof *set + (size_t)wanted->count * sizeof(void *));
    if (!set)
        return TG_NO_MEMORY(error);
    for (; set->count < wanted->count && tg_work_continues(work, 0.0, error); set->count++) {
        const int reach_frames = wanted->reach_frames[set->count];
        if (reach_frames > 0) {
            set->histories[set->count] = tg_signal_history_new(reach_frames);
            set->is_short_of_memory |= !set->histories[set->count];
        }
    }
    return set;
}

static void free_set(void *result)
{
    history_set *set = result;
    for (int i = 0; i < set->count; i++)
        tg_signal_history_free(set->histories[i]);
    tg_free(set);
}

static bool has_propagation(const tragus *scene)
{
    return scene->target.settings[TRAGUS_PROPAGATION] != 0.0;
}

static tg_propagation *propagation_of(const tragus *scene, int source)
{
    return &scene->player.scene.sources[source].propagation;
}

static int wanted_frames(const tragus *scene, int source)
{
    const int slack_frames =
        2 * scene->format.block_frames + (int)(SLACK_S * scene->format.rate_hz);
    return tg_propagation_wanted_frames(propagation_of(scene, source), slack_frames);
}

static int destination_frames(const tragus *scene, int source)
{
    const tg_vec3 place_m = tg_target_place_m(&scene->targets[source]);
    return tg_propagation_frames(tg_length(tg_subtract(place_m, scene->target.listener_m)),
                                 scene->format.rate_hz);
}

/* A history that is still on offer may be too short, so it is taken back. */
void tg_engine_reserve_histories(tragus *scene)
{
    for (int i = 0; has_propagation(scene) && i < scene->source_count; i++) {
        const int frames = destination_frames(scene, i);
        tg_propagation *propagation = propagation_of(scene, i);
        if (frames > propagation->reserved_frames)
            tg_signal_history_free(tg_handover_offer(&propagation->handover, NULL));
        propagation->reserved_frames = frames;
    }
}

/* Memory is given back once a source has been sent nearer. */
static void lower_reservation(tragus *scene, int source)
{
    int *frames = &propagation_of(scene, source)->reserved_frames;
    if (*frames > 0)
        *frames = tg_min_int(*frames, destination_frames(scene, source));
}

static bool start_making(void *owner, void *data, tg_job **job, tg_error *error)
{
    static const tg_job_ops ops = {make_histories, free_set, .is_brief = true};
    (void)data;
    const tragus *scene = owner;
    history_request request;
    request.count = scene->source_count;
    for (int i = 0; i < request.count; i++)
        request.reach_frames[i] = wanted_frames(scene, i);
    const size_t bytes =
        offsetof(history_request, reach_frames) + (size_t)request.count * sizeof(int);
    *job = tg_job_start(scene->jobs, &(tg_job_spec){&ops, &request, bytes, NULL}, error);
    return *job != NULL;
}

/* A shortage is reported once. The next poll tries again. */
static bool offer_histories(void *owner, void *data, tg_job *done, tg_error *error)
{
    (void)data;
    tragus *scene = owner;
    history_set *set = tg_job_result(done);
    for (int i = 0; i < tg_min_int(set->count, scene->source_count); i++) {
        if (set->histories[i] && has_propagation(scene))
            set->histories[i] =
                tg_handover_offer(&propagation_of(scene, i)->handover, set->histories[i]);
    }
    const bool is_news = set->is_short_of_memory && !scene->lacks_history_memory;
    scene->lacks_history_memory = set->is_short_of_memory;
    return !is_news ||
           TG_FAIL_AS(error, TG_ERROR_NO_MEMORY,
                      "out of memory, so distant sources are silent; bring them nearer");
}

static void free_list(void *first)
{
    tg_signal_history_free_list(first);
}

bool tg_engine_service_histories(tragus *scene)
{
    if (scene->is_draft)
        return false;
    static const tg_task_ops making = {"propagation", TG_TASK_SETTING, start_making,
                                       .finish = offer_histories};
    tg_signal_history *unused = NULL;
    bool wants_more = false;
    bool holds_any = false;
    for (int i = 0; i < scene->source_count; i++) {
        tg_propagation *propagation = propagation_of(scene, i);
        lower_reservation(scene, i);
        holds_any |= tg_propagation_collect(propagation, has_propagation(scene), &unused);
        wants_more |= has_propagation(scene) && wanted_frames(scene, i) > 0;
    }
    tg_job_pool_post(scene->jobs, free_list, unused);
    if (wants_more && !tg_task_queue_has(&scene->upkeep, &making))
        tg_task_queue_push(&scene->upkeep, &making, NULL, 0, &(tg_error){0});
    return has_propagation(scene) || holds_any;
}
