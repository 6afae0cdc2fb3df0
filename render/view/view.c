#include "render/view/view.h"

#include "render/view/rows.h"
#include "render/view/travel.h"

#include <stdlib.h>
#include <string.h>

View *view_create(void)
{
    View *view = calloc(1, sizeof *view);
    if (view) {
        view_resize(view, USUAL_WIDTH, USUAL_HEIGHT, 1);
        view->pointer = NO_POINTER;
    }
    return view;
}

static void close_session(View *view)
{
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
    if (view->stale) {
        history_seek(history, view->now, &view->board);
    }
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
    layout_compute(&view->layout, view, view->width, view->height, view->scale);
    if (view->screen == SCREEN_RUN) {
        refresh_moment(view);
    } else if (view->screen == SCREEN_START) {
        refresh_exhibits(view);
    }
}

/* ---- Opening ---- */

static bool is_shown(const View *view, const Request *request)
{
    const Request *shown = &view->shown;
    return view->session && request->example == shown->example && request->chip == shown->chip &&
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

void view_file_changed(View *view)
{
    if (view->screen != SCREEN_START && view->screen != SCREEN_CHOOSER &&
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
    view->open_transfer = NO_TRANSFER;
    view->now = live ? session_start(session) : session_end(session);
    view_refresh(view);
    view_select_chip(view, 0);
    travel_zoom_first(view);
    rows_reveal(view, history_transfer_at(session->history, view->now));
}

static void opened(View *view, Session *session, bool any_chip)
{
    bool keeps_place = view->reloading && view->chip < session_chip_count(session);
    bool at_end = keeps_place && view->now == session_end(view->session);
    bool whole = keeps_place && travel_shows_all(view);
    close_session(view);
    view->session = session;
    view->shown = view->request;
    view->any_chip = any_chip;
    view->screen = SCREEN_RUN;
    view->problem.text[0] = '\0';
    view->stale = true;
    view->drag = DRAG_NONE;
    if (!keeps_place) {
        view_select(view, 0, 0, 0);
        view_start_afresh(view);
        return;
    }
    fail(&view->toast, "Reloaded");
    view->now = at_end ? session_end(session) : travel_clamp(view, view->now);
    travel_show(view, view->from, whole ? TIME_LIMIT : view->span);
}

void view_take(View *view, const Outcome *outcome)
{
    if (outcome->session) {
        opened(view, outcome->session, outcome->opening.any_chip);
    } else if (!view->reloading) {
        close_session(view);
        view->any_chip = outcome->opening.any_chip;
        view->screen = outcome->opening.lacks_chip ? SCREEN_CHOOSER : SCREEN_ERROR;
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
    for (const EmbeddedFile *file = loader->examples;
         file->name && view->exhibit_count < MAX_CHOICES; file++) {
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
    if (choice >= view_choice_count(view)) {
        return;
    }
    Request request = view->request;
    if (view->screen == SCREEN_START) {
        request = (Request){.example = view->exhibits[choice].file};
    } else {
        request.chip = chip_model_at(choice);
    }
    view_request(view, &request);
}
