#include "render/view/travel.h"

#include "glass/crystal.h"
#include "render/view/rows.h"

#include <math.h>

#define LEAST_SPAN (20 * TIME_NS)
/* A live run starts with this much, since its whole is nothing yet. */
#define LIVE_SPAN (100 * TIME_MS)
/* How far across the scope the playhead gets before the scope scrolls. */
#define FOLLOW_AT 0.9

enum { FRAMES_SHOWN = 4, WORDS_AROUND = 5, FAR_OUTSIDE = 1 << 20 };

/* ---- The scope ---- */

void travel_show(View *view, SimTime from, SimTime span)
{
    SimTime start = session_start(view->session);
    SimTime end = session_end(view->session);
    view->span = time_max(time_min(span, end - start), LEAST_SPAN);
    view->from = time_max(time_min(from, end - view->span), start);
}

void travel_centre(View *view, SimTime time, SimTime span)
{
    travel_show(view, time - span / 2, span);
}

static void show_stretch(View *view, SimTime begin, SimTime end)
{
    travel_centre(view, begin + (end - begin) / 2, (end - begin) / 10 * 11);
}

void travel_zoom(View *view, double factor, SimTime anchor)
{
    double span = fmin(fmax((double)view->span * factor, (double)LEAST_SPAN), (double)TIME_LIMIT);
    double part = (double)(anchor - view->from) / (double)view->span;
    travel_show(view, anchor - llround(part * span), llround(span));
}

void travel_zoom_all(View *view)
{
    travel_show(view, 0, TIME_LIMIT);
}

void travel_zoom_first(View *view)
{
    const History *history = view->session->history;
    const BusTransfer *first = history_transfer(history, history->transfers.first);
    const BusTransfer *last = history_transfer(history, history->transfers.end - 1);
    SimTime span = travel_frames_span(view);
    if (!last) {
        travel_centre(view, view->now,
                      view->session->state == FEED_RUNNING ? LIVE_SPAN : TIME_LIMIT);
    } else if (chip_status(&view->board.chips[view->chip]).display) {
        travel_show(view, view->now - span, span);
    } else {
        /* Nothing happens to a display that is off once the last input has come. */
        view->now = travel_clamp(
            view, time_max(last->done, history_last_input(history) + view->board.bus.filter + 1));
        view->stale = true;
        show_stretch(view, first->begin, view->now);
    }
}

bool travel_shows(const View *view, SimTime time)
{
    return time >= view->from && time <= view->from + view->span;
}

bool travel_shows_all(const View *view)
{
    return view->span >= session_end(view->session) - session_start(view->session);
}

SimTime travel_frames_span(const View *view)
{
    double hertz = chip_status(&view->board.chips[view->chip]).frame_hz;
    return hertz > 0 ? llround(FRAMES_SHOWN * (double)TIME_S / hertz) : LIVE_SPAN;
}

static SimTime time_across(Rect rect, SimTime from, SimTime span, int x)
{
    x = int_clamp(x, rect.x - rect.width, rect_right(rect) + rect.width);
    return from + llround((double)(x - rect.x) / int_max(rect.width, 1) * (double)span);
}

static int x_across(Rect rect, SimTime from, SimTime span, SimTime time)
{
    double x = floor((double)(time - from) / (double)span * rect.width);
    return rect.x + (int)fmin(fmax(x, -FAR_OUTSIDE), FAR_OUTSIDE);
}

SimTime scope_time(const View *view, int x)
{
    return time_across(view->layout.plot, view->from, view->span, x);
}

int scope_x(const View *view, SimTime time)
{
    return x_across(view->layout.plot, view->from, view->span, time);
}

SimTime timeline_time(const View *view, int x)
{
    SimTime start = session_start(view->session);
    return time_across(view->layout.timeline, start, session_end(view->session) - start, x);
}

int timeline_x(const View *view, SimTime time)
{
    SimTime start = session_start(view->session);
    return x_across(view->layout.timeline, start, session_end(view->session) - start, time);
}

/* ---- The playhead ---- */

SimTime travel_clamp(const View *view, SimTime time)
{
    return time_max(time_min(time, session_end(view->session)), session_start(view->session));
}

static void move_playhead(View *view, SimTime time)
{
    view->now = travel_clamp(view, time);
    view->stale = true;
    rows_reveal(view, history_transfer_at(view->session->history, view->now));
}

void travel_to(View *view, SimTime time)
{
    view->playing = false;
    move_playhead(view, time);
    if (!travel_shows(view, view->now)) {
        travel_centre(view, view->now, view->span);
    }
}

void travel_to_transfer(View *view, int64_t index)
{
    const BusTransfer *transfer = history_transfer(view->session->history, index);
    if (transfer) {
        show_stretch(view, transfer->begin, transfer->done);
        travel_to(view, transfer->done);
    }
}

void travel_to_word(View *view, int64_t index)
{
    const BusWord *word = history_word(view->session->history, index);
    if (word) {
        travel_centre(view, word->begin / 2 + word->end / 2,
                      WORDS_AROUND * time_min(word->end - word->begin, TIME_S));
        /* The chip hears the last edge through its filter. */
        travel_to(view, word->end + view->board.bus.filter + 1);
    }
}

/* Lists the words of the transfer that is under way at `time`, and zooms on the word. */
static void travel_into_transfer(View *view, SimTime time)
{
    const History *history = view->session->history;
    int64_t index = history_transfer_at(history, time);
    const BusTransfer *transfer = history_transfer(history, index);
    if (transfer && time <= transfer->done) {
        int64_t word = series_latest(&history->words, time);
        view->open_transfer = index;
        rows_reveal_words(view);
        travel_to_word(view, word > transfer->first_word ? word : transfer->first_word);
    }
    travel_to(view, time);
}

void travel_to_write(View *view, const RamWrite *write)
{
    if (write) {
        travel_into_transfer(view, write->time);
    }
}

void travel_to_finding(View *view, size_t index)
{
    const Findings *findings = session_findings(view->session);
    if (index < findings->count) {
        view->finding = index;
        rows_reveal_finding(view);
        travel_into_transfer(view, findings->items[index].time);
    }
}

void travel_step_edge(View *view, bool forward)
{
    SimTime edge = history_edge_from(view->session->history, view->now, forward);
    travel_to(view, edge == TIME_NEVER ? view->now : edge);
}

void travel_step_transfer(View *view, bool forward)
{
    const History *history = view->session->history;
    int64_t index = history_transfer_at(history, view->now);
    const BusTransfer *transfer = history_transfer(history, index);
    /* After a repeated START, the transfer before is done only once this one has begun. */
    if (forward && (!transfer || transfer->done <= view->now)) {
        index++;
    } else if (!forward && transfer && transfer->done >= view->now) {
        index--;
    }
    view->playing = false;
    travel_to_transfer(view, index);
}

static SimTime reading_shown_at(const View *view, int64_t index)
{
    const Series *changes = &view->session->changes;
    SimTime shown = series_time(changes, index) + crystal_memory(view_panel(view, view->chip));
    /* Well short of the next, whose redraw begins before its time. */
    SimTime last = index + 1 < changes->end
                       ? series_time(changes, index) / 4 + series_time(changes, index + 1) / 4 * 3
                       : TIME_NEVER;
    return travel_clamp(view, time_min(shown, last));
}

void travel_step_reading(View *view, bool forward)
{
    const Series *changes = &view->session->changes;
    int64_t index = series_after(changes, view->now) - (forward ? 0 : 2);
    travel_to(view, series_has(changes, index) ? reading_shown_at(view, index) : view->now);
}

double travel_speed(const View *view)
{
    static const double speeds[] = {1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.05, 0.1, 0.25,
                                    0.5,  1,    2,    5,    10,   60,   600, 3600};
    _Static_assert(LENGTH(speeds) == FASTEST_SPEED - SLOWEST_SPEED + 1, "a speed for each step");
    return speeds[view->speed - SLOWEST_SPEED];
}

/* Like a triggered oscilloscope: the scope moves on by whole periods of the scan, so that COM and
 * SEG stand still to be read. */
static SimTime triggered(const View *view, SimTime from)
{
    enum { FRAMES_A_PERIOD = 2, MOST_PERIODS = 16 };
    ChipStatus status = chip_status(&view->board.chips[view->chip]);
    double period = status.display ? FRAMES_A_PERIOD * (double)TIME_S / status.frame_hz : 0;
    bool suits =
        period < (double)view->span * FOLLOW_AT && (double)view->span < MOST_PERIODS * period;
    return suits ? llround(ceil((double)from / period) * period) : from;
}

bool travel_play(View *view, double seconds)
{
    Session *session = view->session;
    SimTime before = view->now;
    SimTime known = board_now(&session->run->board);
    SimTime target = before + llround(seconds * travel_speed(view) * (double)TIME_S);
    bool in_sight = travel_shows(view, before);
    bool has_news = target >= known && session_pump(session, time_min(target, TIME_LIMIT));
    if (!has_news && session->state == FEED_RUNNING && before == travel_clamp(view, target)) {
        return false;
    }
    move_playhead(view, target);
    view->playing = session->state == FEED_RUNNING || view->now < session_end(session);

    SimTime followed = view->now - llround((double)view->span * FOLLOW_AT);
    if (in_sight && view->drag != DRAG_PAN && followed > view->from) {
        view->from = triggered(view, followed);
    }
    /* Only the present of a live run has room on its right. */
    if (session->state != FEED_RUNNING || view->from < session_start(session)) {
        travel_show(view, view->from, view->span);
    }
    return true;
}
