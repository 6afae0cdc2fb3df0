#include "render/view/hit.h"

#include "render/view/rows.h"
#include "render/view/travel.h"

#include <stdlib.h>

enum { GRIP = 5 }; /* points by which the pointer may miss */

static Hit hit(HitKind kind, int64_t index)
{
    return (Hit){.kind = kind, .index = index};
}

static Hit among(const Rect *rects, int count, HitKind kind, Point point)
{
    for (int i = 0; i < count; i++) {
        if (rect_holds(rects[i], point)) {
            return hit(kind, i);
        }
    }
    return hit(HIT_NOTHING, 0);
}

static Hit in_chips(const View *view, Point point)
{
    for (size_t i = 0; i < session_chip_count(view->session); i++) {
        const Segment *segment =
            face_segment_at(&view->faces[i], point, layout_pixels(&view->layout, GRIP));
        if (segment) {
            return (Hit){HIT_SEGMENT, (int64_t)i, segment};
        }
    }
    for (unsigned address = 0; address < view->board.chips[view->chip].model->ram_cells;
         address++) {
        if (rect_holds(layout_ram_cell(&view->layout, address), point)) {
            return hit(HIT_RAM_CELL, address);
        }
    }
    return among(view->layout.chip_tabs, MAX_CHIPS, HIT_CHIP_TAB, point);
}

static Hit in_lists(const View *view, Point point)
{
    List traffic = rows_traffic(view);
    List findings = rows_findings(view);
    Rect thumb = list_thumb(&traffic);
    if (!rect_empty(thumb) && rect_holds(traffic.area, point) && point.x >= thumb.x) {
        return hit(HIT_TRAFFIC_BAR, 0);
    }
    int64_t row = list_row_at(&traffic, point);
    if (row >= 0) {
        return hit(HIT_TRAFFIC_ROW, row);
    }
    List console = rows_console(view);
    row = list_row_at(&console, point);
    if (row >= 0) {
        return hit(HIT_CONSOLE_LINE, row);
    }
    row = list_row_at(&findings, point);
    return hit(row >= 0 ? HIT_FINDING : HIT_NOTHING, row);
}

static Hit in_areas(const View *view, Point point)
{
    const Layout *layout = &view->layout;
    int grip = layout_pixels(layout, GRIP);
    for (Split split = 0; split < SPLIT_COUNT; split++) {
        if (rect_holds(layout->splitters[split].grip, point)) {
            return hit(HIT_SPLITTER, split);
        }
    }
    bool in_scope = rect_holds(layout->plot, point) || rect_holds(layout->ruler, point);
    for (int i = CURSOR_COUNT; in_scope && i-- > 0;) {
        if (view->cursors[i] != TIME_NEVER &&
            abs(scope_x(view, view->cursors[i]) - point.x) <= grip) {
            return hit(HIT_CURSOR, i);
        }
    }
    const struct {
        Rect rect;
        HitKind kind;
    } areas[] = {
        {layout->ruler, HIT_RULER},
        {layout->plot, HIT_PLOT},
        {rect_inset(layout->timeline, -grip, -grip), HIT_TIMELINE},
        {layout->finding_detail, HIT_FINDING_DETAIL},
        {layout->registers, HIT_REGISTERS},
        {layout->title, HIT_TITLE},
        {layout->banner, HIT_BANNER},
    };
    for (size_t i = 0; i < LENGTH(areas); i++) {
        if (rect_holds(areas[i].rect, point)) {
            return hit(areas[i].kind, 0);
        }
    }
    return hit(HIT_NOTHING, 0);
}

Hit hit_at(const View *view, Point point)
{
    if (view->help) {
        return hit(HIT_NOTHING, 0);
    }
    if (view->menu.open) {
        List menu = rows_menu(view);
        int64_t item = list_row_at(&menu, point);
        return hit(item >= 0                              ? HIT_MENU_ITEM
                   : rect_holds(view->layout.menu, point) ? HIT_MENU
                                                          : HIT_NOTHING,
                   item);
    }
    Hit found = among(view->layout.buttons, ACTION_COUNT, HIT_BUTTON, point);
    if (found.kind == HIT_NOTHING) {
        found = among(view->layout.fields, FIELD_COUNT, HIT_FIELD, point);
    }
    if (found.kind == HIT_NOTHING) {
        found = among(view->layout.choices, MAX_CHOICES, HIT_CHOICE, point);
    }
    Hit (*const searches[])(const View *, Point) = {in_chips, in_lists, in_areas};
    for (size_t i = 0; view->screen == SCREEN_RUN && i < LENGTH(searches); i++) {
        found = found.kind == HIT_NOTHING ? searches[i](view, point) : found;
    }
    return found;
}

Hit hit_hovered(const View *view)
{
    return view->drag == DRAG_NONE ? hit_at(view, view->pointer) : hit(HIT_NOTHING, 0);
}
