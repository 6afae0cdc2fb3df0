#include "render/view/actions.h"

#include "render/view/menus.h"
#include "render/view/plot.h"
#include "render/view/teaching.h"
#include "render/view/travel.h"

#define ZOOM_STEP 2.0

static void toggle_play(View *view)
{
    const Session *session = view->session;
    bool plays = !view->playing;
    if (plays && session->state != FEED_RUNNING && view->now == session_end(session)) {
        travel_to(view, session_start(session));
    }
    travel_to(view, view->now);
    view->playing = plays;
}

static void go_to_end(View *view)
{
    const Session *session = view->session;
    bool live = session->state == FEED_RUNNING;
    travel_to(view, live ? board_now(&session->run->board) : session_end(session));
    view->playing = live;
}

/* The first press goes to the finding that is described already. */
static void next_finding(View *view)
{
    const Findings *findings = session_findings(view->session);
    bool there = view->now == travel_clamp(view, findings->items[view->finding].time);
    travel_to_finding(view, (view->finding + there) % findings->count);
}

static void move_in_time(View *view, Action action)
{
    switch (action) {
    case ACTION_PLAY:
        toggle_play(view);
        break;
    case ACTION_PREVIOUS_EDGE:
    case ACTION_NEXT_EDGE:
        travel_step_edge(view, action == ACTION_NEXT_EDGE);
        break;
    case ACTION_PREVIOUS_TRANSFER:
    case ACTION_NEXT_TRANSFER:
        travel_step_transfer(view, action == ACTION_NEXT_TRANSFER);
        break;
    case ACTION_PREVIOUS_READING:
    case ACTION_NEXT_READING:
        travel_step_reading(view, action == ACTION_NEXT_READING);
        break;
    case ACTION_TO_START:
        travel_to(view, session_start(view->session));
        break;
    case ACTION_TO_END:
        go_to_end(view);
        break;
    case ACTION_SLOWER:
    case ACTION_FASTER:
        view->speed += action == ACTION_FASTER ? 1 : -1;
        break;
    case ACTION_REAL_TIME:
        view->speed = 0;
        break;
    case ACTION_NEXT_FINDING:
        next_finding(view);
        break;
    default:
        travel_to_write(view, view_last_change(view, view->chip, view->com, view->seg));
    }
}

static void toggle_cursors(View *view)
{
    bool hides = action_engaged(view, ACTION_CURSORS);
    for (int i = 0; i < CURSOR_COUNT; i++) {
        view->cursors[i] = hides ? TIME_NEVER : view->from + view->span / 3 * (i + 1);
    }
}

static void filter_traffic(View *view, Action action)
{
    TrafficIndex *traffic = &view->traffic;
    view->filtering ^= action == ACTION_FILTER;
    traffic->unfolded ^= action == ACTION_FOLD;
    traffic->only_changes =
        view->filtering && traffic->only_changes != (action == ACTION_ONLY_CHANGES);
    if (action == ACTION_FILTER) {
        traffic->filter[0] = '\0';
        view_focus(view, view->filtering ? FIELD_FILTER : NO_FIELD, "");
    }
    view_refilter(view);
}

static void change_the_look(View *view, Action action)
{
    SimTime anchor = travel_shows(view, view->now) ? view->now : view->from + view->span / 2;
    switch (action) {
    case ACTION_ZOOM_IN:
    case ACTION_ZOOM_OUT:
        travel_zoom(view, action == ACTION_ZOOM_IN ? 1 / ZOOM_STEP : ZOOM_STEP, anchor);
        break;
    case ACTION_ZOOM_ALL:
        travel_zoom_all(view);
        break;
    case ACTION_ZOOM_FRAMES:
        travel_centre(view, view->now, travel_frames_span(view));
        break;
    case ACTION_CURSORS:
        toggle_cursors(view);
        break;
    case ACTION_CURSOR_A:
    case ACTION_CURSOR_B:
        view->cursors[action == ACTION_CURSOR_B] =
            rect_holds(view->layout.plot, view->pointer) ? pointer_time(view) : view->now;
        break;
    case ACTION_ALL_COMS:
        view->all_coms = !view->all_coms;
        travel_centre(view, view->now, view->all_coms ? travel_frames_span(view) / 2 : view->span);
        break;
    case ACTION_FILTER:
    case ACTION_ONLY_CHANGES:
    case ACTION_FOLD:
        filter_traffic(view, action);
        break;
    case ACTION_MATRIX:
        view->matrix = !view->matrix;
        view->stale = true;
        break;
    case ACTION_LARGE_GLASS:
        view->large_glass = !view->large_glass;
        break;
    case ACTION_INSTANT:
        view->instant = !view->instant;
        view->stale = true;
        break;
    default:
        view_select_chip(view, (view->chip + 1) % session_chip_count(view->session));
    }
}

static void go_back(View *view)
{
    if (view->help) {
        view->help = false;
    } else if (view->screen == SCREEN_RUN) {
        view->cursors[0] = view->cursors[1] = TIME_NEVER;
        view->shows_board = false;
    } else {
        view->wishes |= WISH_CANCEL;
        view->screen = view->session ? SCREEN_RUN : SCREEN_START;
        view->request = view->session ? view->shown : (Request){0};
        /* It may have changed while it was out of sight. */
        view_file_changed(view);
    }
}

/* The firmware runs on, as when only the display's supply fails. */
static void toggle_power(View *view)
{
    Board *board = &view->session->run->board;
    bool on = !action_engaged(view, ACTION_POWER);
    board_set_supply(board, SUPPLY_VDD, on ? board->config.vdd : 0, 0);
    if (board->config.has_vlcd) {
        board_set_supply(board, SUPPLY_VLCD, on ? board->config.vlcd : 0, 0);
    }
    history_catch_up(view->session->history);
    go_to_end(view);
}

static void command_the_window(View *view, Action action)
{
    static const Wish wishes[ACTION_COUNT] = {[ACTION_OPEN] = WISH_DIALOG,
                                              [ACTION_FILM] = WISH_FILM,
                                              [ACTION_COPY_COMMAND] = WISH_COPY,
                                              [ACTION_SCREENSHOT] = WISH_SCREENSHOT,
                                              [ACTION_PRINT_STATE] = WISH_PRINT_STATE,
                                              [ACTION_QUIT] = WISH_QUIT};
    view->wishes |= wishes[action];
    switch (action) {
    case ACTION_OPEN:
        view->errand = ERRAND_OPEN;
        break;
    case ACTION_RECENT:
        menus_offer_recent(view);
        break;
    case ACTION_SHARE:
        menus_offer_sharing(view);
        break;
    case ACTION_PANEL:
        menus_offer_knob(view, KNOB_PANEL, view->layout.buttons[action]);
        break;
    case ACTION_SAVE_PANEL:
        view->errand = ERRAND_SAVE_PANEL;
        menus_browse(view);
        break;
    case ACTION_EXAMPLES:
    case ACTION_CHOOSE_CHIP:
        view->screen = action == ACTION_EXAMPLES ? SCREEN_START : SCREEN_CHOOSER;
        view->playing = view->help = false;
        view->wishes |= WISH_CANCEL;
        break;
    case ACTION_BOARD:
        view->shows_board = !view->shows_board;
        view->large_glass = false;
        break;
    case ACTION_LABEL:
        teaching_toggle(view);
        break;
    case ACTION_RUN:
    case ACTION_RELOAD:
        view->request.trusted |= action == ACTION_RUN;
        view_request(view, &view->request);
        break;
    case ACTION_POWER:
        toggle_power(view);
        break;
    case ACTION_HELP:
        view->help = !view->help;
        break;
    case ACTION_BACK:
        go_back(view);
        break;
    default:
        break;
    }
}

void action_perform(View *view, Action action)
{
    if (!action_enabled(view, action)) {
        return;
    }
    if (action < FIRST_LOOK_ACTION) {
        move_in_time(view, action);
    } else if (action < FIRST_WINDOW_ACTION) {
        change_the_look(view, action);
    } else {
        command_the_window(view, action);
    }
}
