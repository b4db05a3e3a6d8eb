/* A scene as figures. There is always the same number of them, in the order from back to front. */
#ifndef TG_SCREEN_MAP_H
#define TG_SCREEN_MAP_H

#include "geometry/rotation.h"
#include "screen/figure.h"
#include "screen/viewport.h"

typedef struct {
    tg_vec3 place_m; /* in the world */
    tg_vec3 facing;
    bool is_muted, is_locked, is_lfe;
} tg_map_source;

typedef struct {
    int source_count;
    const tg_map_source *sources;
    tg_vec3 listener_m;
    tg_axes head;
    bool has_walls;
    tg_vec3 room_low_m, room_high_m; /* its back right floor corner, and the opposite one */
} tg_map_scene;

/* The centre of a source or the listener stays this far inside the view. */
enum { TG_MARK_MARGIN_PX = 10 };

enum { TG_MAP_RINGS = 4, TG_ARCS_OF_A_RING = 4, TG_MAP_WALLS = 4 };

/* Where each figure is. After the sources comes a note for each, and one for the listener. */
enum {
    TG_ZOOM_OUT_BUTTON,
    TG_ZOOM_IN_BUTTON,
    TG_FIT_BUTTON,
    TG_SIDE_BUTTON,
    TG_WIDTH_CAPTION,
    TG_TOOLBAR_EDGE,
    TG_FIRST_ARC,
    TG_FIRST_WALL = TG_FIRST_ARC + TG_MAP_RINGS * TG_ARCS_OF_A_RING,
    TG_FIRST_RING_CAPTION = TG_FIRST_WALL + TG_MAP_WALLS,
    TG_TOP_CAPTION = TG_FIRST_RING_CAPTION + TG_MAP_RINGS,
    TG_LISTENER_MARK,
    TG_FIRST_SOURCE,
};

static inline int tg_map_figure_count(int source_count)
{
    return TG_FIRST_SOURCE + 2 * source_count + 1;
}

/* Nothing is drawn outside the map's square. */
void tg_map_draw(const tg_viewport *view, const tg_map_scene *scene, tg_figure *figures);

/* Makes the view show the walls, the sources and the listener. */
void tg_map_fit(tg_viewport *view, const tg_map_scene *scene);

/* The parts of tg_map_draw, which find their figures as zeros. The marks come first. */
void tg_map_draw_marks(const tg_viewport *view, const tg_map_scene *scene, tg_figure *figures);
void tg_map_draw_background(const tg_viewport *view, const tg_map_scene *scene, tg_figure *figures);

#endif
