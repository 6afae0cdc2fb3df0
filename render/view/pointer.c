#include "render/view/pointer.h"

#include "render/view/hit.h"
#include "render/view/keyboard.h"
#include "render/view/menus.h"
#include "render/view/plot.h"
#include "render/view/rows.h"
#include "render/view/travel.h"

#include <math.h>
#include <stdlib.h>

#define ZOOM_A_NOTCH 1.4
#define PAN_A_NOTCH 0.1

enum { CLICK_SLOP = 3, ROWS_A_NOTCH = 3 };

static void move_splitter(View *view)
{
    const double least = 0.01;
    const Splitter *splitter = &view->layout.splitters[view->split];
    Rect room = splitter->room;
    double part = splitter->is_upright
                      ? (double)(view->pointer.x - room.x) / int_max(room.width, 1)
                      : (double)(view->pointer.y - room.y) / int_max(room.height, 1);
    view->settings.splits[view->split] =
        fmin(fmax(splitter->from_far_side ? 1 - part : part, least), 1 - least);
}

static void drag_on(View *view)
{
    Point point = view->pointer;
    int moved = point.x - view->drag_origin.x;
    if (view->drag == DRAG_PENDING && abs(moved) > layout_pixels(&view->layout, CLICK_SLOP)) {
        view->drag = DRAG_PAN;
    }
    if (view->drag == DRAG_PAN) {
        SimTime shift = scope_time(view, view->layout.plot.x + moved) - view->from;
        travel_show(view, view->drag_from - shift, view->span);
    } else if (view->drag == DRAG_PLAYHEAD) {
        travel_to(view, pointer_time(view));
    } else if (view->drag == DRAG_TIMELINE) {
        travel_to(view, timeline_time(view, point.x));
    } else if (view->drag == DRAG_CURSOR_A || view->drag == DRAG_CURSOR_B) {
        view->cursors[view->drag == DRAG_CURSOR_B] = pointer_time(view);
    } else if (view->drag == DRAG_SPLIT && (moved || point.y != view->drag_origin.y)) {
        move_splitter(view);
    } else if (view->drag == DRAG_TRAFFIC_BAR) {
        List list = rows_traffic(view);
        view->traffic_scroll = list_top_at(&list, point.y);
    }
}

void pointer_move(View *view, Point point)
{
    view->pointer = point;
    if (view->screen == SCREEN_RUN) {
        drag_on(view);
    }
}

static void begin_drag(View *view, Drag drag)
{
    view->drag = drag;
    view->drag_origin = view->pointer;
    view->drag_from = view->from;
    drag_on(view);
}

/* The last few SEGs that were chosen stay in the scope. */
static void pin_chosen_seg(View *view, size_t chip, unsigned next)
{
    unsigned segs[MAX_PINNED + 1];
    size_t count = 0;
    for (size_t i = 0; chip == view->chip && i <= view->pinned_count; i++) {
        segs[count] = i < view->pinned_count ? view->pinned[i] : view->seg;
        count += segs[count] != next;
    }
    size_t first = count > MAX_PINNED;
    for (view->pinned_count = 0; first + view->pinned_count < count; view->pinned_count++) {
        view->pinned[view->pinned_count] = segs[first + view->pinned_count];
    }
}

/* Zooms only if the waveform could not be made out as it is. */
static void plot_segment(View *view, size_t chip, const Segment *segment)
{
    enum { TOO_WIDE = 4, TOO_NARROW = 8 };
    if (view->all_coms) {
        pin_chosen_seg(view, chip, segment->seg);
    }
    view_select(view, chip, segment->com, segment->seg);
    SimTime span = travel_frames_span(view);
    bool is_current =
        travel_shows(view, view->now) ||
        (view->now > view->from && travel_shows(view, history_last_input(view->session->history)));
    if (!is_current || view->span / TOO_WIDE > span || view->span < span / TOO_NARROW) {
        travel_centre(view, view->now, span);
    }
}

static void choose_traffic(View *view, int64_t index)
{
    TrafficRow row = rows_traffic_row(view, index);
    if (row.word != NO_WORD) {
        travel_to_word(view, row.word);
        return;
    }
    /* The row stays under the pointer, though the words of one above it may fold away. */
    int64_t offset = index - row.is_meaning - rows_traffic(view).top;
    view->open_transfer = row.transfer == view->open_transfer ? NO_TRANSFER : row.transfer;
    view->traffic_scroll = rows_of_transfer(view, row.transfer) - offset;
    rows_reveal_words(view);
    travel_to_transfer(view, row.transfer);
}

static void choose_line(View *view, size_t index)
{
    const Feed *feed = &view->session->feed;
    SimTime time = 0;
    if (feed->line(feed->context, index, &time)) {
        view->console_scroll = rows_console(view).top;
        travel_to(view, time);
    }
}

static Drag drag_for(Hit hit)
{
    switch (hit.kind) {
    case HIT_CURSOR:
        return hit.index ? DRAG_CURSOR_B : DRAG_CURSOR_A;
    case HIT_TRAFFIC_BAR:
        return DRAG_TRAFFIC_BAR;
    case HIT_SPLITTER:
        return DRAG_SPLIT;
    case HIT_RULER:
        return DRAG_PLAYHEAD;
    case HIT_PLOT:
        return DRAG_PENDING;
    case HIT_TIMELINE:
        return DRAG_TIMELINE;
    default:
        return DRAG_NONE;
    }
}

static void click(View *view, Hit hit)
{
    size_t index = (size_t)hit.index;
    switch (hit.kind) {
    case HIT_BUTTON:
        action_perform(view, (Action)index);
        break;
    case HIT_CHOICE:
        view_choose(view, index);
        break;
    case HIT_CHIP_TAB:
        view_select_chip(view, index);
        break;
    case HIT_SEGMENT:
        plot_segment(view, index, hit.segment);
        break;
    case HIT_RAM_CELL:
        travel_to_write(view, history_last_write(view->session->history, view->chip,
                                                 (unsigned)index, 0, view->now));
        break;
    case HIT_FINDING:
        travel_to_finding(view, index);
        break;
    case HIT_TRAFFIC_ROW:
        choose_traffic(view, hit.index);
        break;
    case HIT_CONSOLE_LINE:
        choose_line(view, index);
        break;
    case HIT_FIELD:
        keyboard_enter_field(view, (FieldName)hit.index);
        break;
    default:
        view->split = hit.kind == HIT_SPLITTER ? (Split)index : view->split;
        begin_drag(view, drag_for(hit));
    }
}

void pointer_press(View *view, bool measures)
{
    Hit hit = hit_at(view, view->pointer);
    if (!view->menu.open && hit.kind != HIT_FIELD && view->focus < FIELD_LABEL) {
        keyboard_leave_field(view);
    }
    if (view->help) {
        view->help = false;
    } else if (hit.kind == HIT_MENU_ITEM) {
        action_perform(view, menus_pick(view, (size_t)hit.index));
    } else if (view->menu.open && hit.kind != HIT_MENU) {
        menus_close(view);
    } else if (!measures) {
        click(view, hit);
    } else if (hit.kind == HIT_PLOT || hit.kind == HIT_RULER || hit.kind == HIT_CURSOR) {
        view->cursors[0] = pointer_time(view);
        begin_drag(view, DRAG_CURSOR_B);
    }
}

void pointer_release(View *view)
{
    if (view->drag == DRAG_PENDING && view->screen == SCREEN_RUN) {
        travel_to(view, pointer_time(view));
    }
    view->wishes |= view->drag == DRAG_SPLIT ? WISH_REMEMBER : 0;
    view->drag = DRAG_NONE;
}

void pointer_wheel(View *view, double up, double right)
{
    const Layout *layout = &view->layout;
    Point point = view->pointer;
    int64_t rows = llround(up * ROWS_A_NOTCH);
    if (view->menu.open) {
        view->menu.scroll = rows_menu(view).top - rows;
    }
    if (view->screen != SCREEN_RUN || view->help || view->menu.open) {
        return;
    }
    if (rect_holds(layout->console.frame, point)) {
        List list = rows_console(view);
        view->console_scroll =
            list.top - rows + list.shown >= list.count ? INT64_MAX : list.top - rows;
    } else if (rect_holds(layout->traffic.frame, point)) {
        view->traffic_scroll = rows_traffic(view).top - rows;
    } else if (rect_holds(layout->findings.frame, point)) {
        view->finding_scroll = rows_findings(view).top - rows;
    } else if (rect_holds(layout->scope.frame, point)) {
        int x = int_clamp(point.x, layout->plot.x, rect_right(layout->plot));
        double pan = fmin(fmax(right * PAN_A_NOTCH, -1), 1);
        travel_zoom(view, pow(ZOOM_A_NOTCH, -up), scope_time(view, x));
        travel_show(view, view->from + llround((double)view->span * pan), view->span);
    }
}
