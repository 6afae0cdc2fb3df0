#include "render/view/view.h"

#include "render/view/rows.h"
#include "render/view/travel.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

View *view_create(void)
{
    View *view = calloc(1, sizeof *view);
    if (view) {
        view_resize(view, USUAL_WIDTH, USUAL_HEIGHT, 1);
        view->pointer = NO_POINTER;
        view->focus = NO_FIELD;
    }
    return view;
}

void view_forget_lesson(View *view)
{
    face_free(&view->faces[0]);
    lesson_free(view->teaching.lesson);
    view->teaching.lesson = NULL;
    view->stale = true;
}

void view_refilter(View *view)
{
    traffic_reset(&view->traffic);
    view->open_transfer = NO_TRANSFER;
    rows_reveal(view, history_transfer_at(view->session->history, view->now));
}

static void close_session(View *view)
{
    view_forget_lesson(view);
    traffic_reset(&view->traffic);
    for (size_t i = 0; i < MAX_CHIPS; i++) {
        face_free(&view->faces[i]);
    }
    session_close(view->session);
    view->session = NULL;
}

void view_free(View *view)
{
    if (!view) {
        return;
    }
    close_session(view);
    menu_close(&view->menu);
    for (size_t i = 0; i < view->exhibit_count; i++) {
        face_free(&view->exhibits[i].face);
        session_close(view->exhibits[i].session);
    }
    free(view);
}

void view_resize(View *view, int width, int height, double scale)
{
    view->width = width;
    view->height = height;
    view->scale = scale;
    view->stale = true;
}

static void refresh_moment(View *view)
{
    const History *history = view->session->history;
    for (size_t i = 0; i < session_chip_count(view->session); i++) {
        Face *face = &view->faces[i];
        Rect slot = view->layout.glass_slots[i];
        if (!view->stale && memcmp(&slot, &face->slot, sizeof slot) == 0) {
            continue;
        }
        face_place(face, view_panel(view, i), slot);
        board_exposure(&view->board, i, &view->exposures[i]);
        if (view->instant) {
            face_show_settled(face, &view->board, i);
        } else {
            face_show_moment(face, history, &view->board, i);
        }
    }
    if (view->awaits_lit_pixel && view->playing) {
        view_select_chip(view, view->chip);
    }
    view->stale = false;
}

static void refresh_exhibits(View *view)
{
    const Layout *layout = &view->layout;
    for (size_t i = 0; i < view->exhibit_count; i++) {
        Exhibit *exhibit = &view->exhibits[i];
        const Session *session = exhibit->session;
        const Panel *panel = session->run->panels[0];
        int padding = layout_pixels(layout, PADDING);
        Rect slot = rect_inset(layout->choices[i], padding, padding);
        cut_bottom(&slot, layout_pixels(layout, ROW_HEIGHT + GAP));
        face_place(&exhibit->face, panel ? panel : session->matrices[0], slot);
        face_show_settled(&exhibit->face, &session->run->ended, 0);
    }
}

void view_refresh(View *view)
{
    if (view->screen == SCREEN_RUN && view->finding >= session_findings(view->session)->count) {
        view->finding = 0;
    }
    if (view->screen == SCREEN_RUN && view->stale) {
        history_seek(view->session->history, view->now, &view->board);
    }
    layout_compute(&view->layout, view, view->width, view->height, view->scale);
    if (view->focus != NO_FIELD && rect_empty(view->layout.fields[view->focus])) {
        view->focus = NO_FIELD;
    }
    if (view->screen == SCREEN_RUN) {
        traffic_update(&view->traffic, view->session->history);
        refresh_moment(view);
    } else if (view->screen == SCREEN_START) {
        refresh_exhibits(view);
    }
}

/* ---- Opening ---- */

static bool is_shown(const View *view, const Request *request)
{
    const Request *shown = &view->shown;
    return view->session && request->example == shown->example &&
           strcmp(request->path, shown->path) == 0;
}

void view_request(View *view, const Request *request)
{
    view->reloading = view->screen == SCREEN_RUN && is_shown(view, request);
    view->request = *request;
    view->progress = 0;
    view->wishes |= WISH_OPEN;
    if (!view->reloading) {
        view->screen = SCREEN_LOADING;
        view->help = view->playing = false;
    }
}

void view_open_path(View *view, const char *path)
{
    Request request = {0};
    /* A panel that was opened before any recording is waiting for one. */
    if (!view->session && view->opening.is_panel) {
        memcpy(request.knobs, view->shown.knobs, sizeof request.knobs);
    }
    snprintf(request.path, sizeof request.path, "%s", path);
    view_request(view, &request);
}

void view_turn_knob(View *view, Knob knob, const char *value)
{
    Request request = view->request;
    if (knob == KNOB_CHIP) {
        request.knobs[KNOB_PACKAGE][0] = '\0';
    }
    if (strlen(value) >= KNOB_TEXT) {
        fail(&view->toast, "That is longer than the limit of %d bytes", KNOB_TEXT - 1);
        return;
    }
    memcpy(request.knobs[knob], value, strlen(value) + 1);
    view_request(view, &request);
}

void view_file_changed(View *view)
{
    if (view->screen != SCREEN_START && view->screen != SCREEN_CHOOSER && view->reopens &&
        request_is_file(&view->request)) {
        view_request(view, &view->request);
    }
}

void view_start_afresh(View *view)
{
    const Session *session = view->session;
    bool live = session->state == FEED_RUNNING;
    view->playing = live;
    view->speed = 0;
    view->cursors[0] = view->cursors[1] = TIME_NEVER;
    view->matrix = false;
    view->stale = true;
    view->finding = 0;
    view->finding_scroll = view->traffic_scroll = 0;
    view->console_scroll = INT64_MAX;
    view->pinned_count = 0;
    view->open_transfer = NO_TRANSFER;
    view->now = live ? session_start(session) : session_end(session);
    view_refresh(view);
    view_select_chip(view, 0);
    travel_zoom_first(view);
    view_refresh(view);
    rows_reveal(view, history_transfer_at(session->history, view->now));
}

static bool has_same_glass(const Run *a, const Run *b, size_t chip)
{
    return a->board.chips[chip].package == b->board.chips[chip].package &&
           strcmp(a->panel_sources[chip], b->panel_sources[chip]) == 0;
}

static void opened(View *view, Session *session)
{
    bool keeps_place =
        view->reloading && view->chip < session_chip_count(session) && !session->feed.pump;
    bool at_end = keeps_place && view->now == session_end(view->session);
    bool whole = keeps_place && travel_shows_all(view);
    bool same_glass = keeps_place && has_same_glass(view->session->run, session->run, view->chip);
    SimTime shift = keeps_place ? session->run->epoch - view->session->run->epoch : 0;
    bool same_knobs = memcmp(view->shown.knobs, view->request.knobs, sizeof view->shown.knobs) == 0;
    close_session(view);
    view->session = session;
    view->shown = view->request;
    view->screen = SCREEN_RUN;
    view->problem.text[0] = '\0';
    view->drag = DRAG_NONE;
    view->teaching.active = false;
    view->teaching.count = same_glass ? view->teaching.count : 0;
    if (!same_glass) {
        view_select(view, 0, 0, 0);
        view->pinned_count = 0;
        view->matrix = false;
    }
    if (!keeps_place) {
        view_start_afresh(view);
        return;
    }
    if (same_knobs) {
        fail(&view->toast, "Reloaded");
    }
    view->now = at_end ? session_end(session) : travel_clamp(view, view->now + shift);
    travel_show(view, view->from + shift, whole ? TIME_LIMIT : view->span);
    view_refresh(view);
    if (!same_glass) {
        view_select_chip(view, 0);
    }
}

/* It goes on the run that is open, or else on the next. */
static void opened_a_panel(View *view)
{
    Request panel = view->request;
    view->request = view->session ? view->shown : (Request){0};
    view->screen = view->session ? SCREEN_RUN : SCREEN_START;
    if (view->session) {
        view->problem.text[0] = '\0';
        view_turn_knob(view, KNOB_PANEL, panel.path);
        return;
    }
    view->opening.is_panel = true;
    view->shown = (Request){0};
    snprintf(view->shown.knobs[KNOB_PANEL], KNOB_TEXT, "%.*s", KNOB_TEXT - 1, panel.path);
    fail(&view->toast, "That is a panel. Now open a capture or firmware to show on it");
}

void view_take(View *view, const Outcome *outcome)
{
    const Opening *opening = &outcome->opening;
    if (opening->is_panel) {
        view->problem = outcome->error;
        opened_a_panel(view);
        return;
    }
    view->opening = outcome->session || !view->reloading ? *opening : view->opening;
    if (outcome->session) {
        opened(view, outcome->session);
        if (view->browses && request_is_file(&view->request)) {
            settings_note_recent(&view->settings, view->request.path);
            view->wishes |= WISH_REMEMBER;
        }
    } else if (!view->reloading) {
        if (view->browses) {
            close_session(view);
        }
        view->screen = opening->lacks_trust  ? SCREEN_CONSENT
                       : opening->lacks_chip ? SCREEN_CHOOSER
                                             : SCREEN_ERROR;
    }
    view->problem = outcome->session ? (Error){""} : outcome->error;
    view->reloading = false;
}

bool view_load(View *view, const Loader *loader)
{
    Outcome outcome;
    session_load(loader, &view->request, (Progress){0}, &outcome);
    view_take(view, &outcome);
    return outcome.session != NULL;
}

void view_add_exhibits(View *view, const Loader *loader)
{
    for (size_t i = 0; i < chip_family_count() && i < MAX_CHOICES; i++) {
        const EmbeddedFile *file = loader->examples;
        while (file->name && strcmp(file->name, chip_family_at(i)->name) != 0) {
            file++;
        }
        if (!file->name) {
            continue;
        }
        Outcome outcome;
        session_load(loader, &(Request){.example = file}, (Progress){0}, &outcome);
        if (outcome.session) {
            view->exhibits[view->exhibit_count++] =
                (Exhibit){.file = file, .session = outcome.session};
        }
    }
}

void view_choose(View *view, size_t choice)
{
    if (choice < view_choice_count(view) && view->screen == SCREEN_START) {
        view_request(view, &(Request){.example = view->exhibits[choice].file});
    } else if (choice < view_choice_count(view)) {
        view_turn_knob(view, KNOB_CHIP, chip_family_at(choice)->name);
    }
}
