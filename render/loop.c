#include "render/loop.h"

#include "render/dialog.h"
#include "render/events.h"
#include "render/job.h"
#include "render/saving.h"
#include "render/view/menus.h"
#include "render/view/summary.h"
#include "render/view/travel.h"
#include "render/view/wording.h"
#include "render/watch.h"

/* In milliseconds. A longer gap between frames than the last slows the playing down. */
enum { FRAME_TIME = 16, PROGRESS_TIME = 100, TOAST_TIME = 3000, LONGEST_FRAME = 250 };

enum { EVENT_JOB_DONE = SDL_USEREVENT, EVENT_FILE_CHANGED, EVENT_FILE_CHOSEN };

typedef struct {
    Display *display;
    View *view;
    const Loader *loader;
    const WindowOptions *options; /* NULL once they have been applied */
    Job *job;
    Watch *watch;
    bool dirty;
    uint64_t played_until; /* 0 while paused */
    uint64_t toast_until;
    Error toast;
} Loop;

void loop_apply_options(View *view, const WindowOptions *options)
{
    if (options->has_at) {
        travel_to(view, view->session->run->epoch + options->at);
    }
    if (options->span > 0) {
        travel_centre(view, view->now, options->span);
    }
}

/* ---- Files ---- */

static void start_job(Loop *loop)
{
    View *view = loop->view;
    if (!view->reloading) {
        watch_clear(loop->watch);
    }
    /* Before it is read, so that no change slips by. */
    if (request_is_file(&view->request)) {
        watch_add(loop->watch, view->request.path);
    }
    loop->job = job_start(loop->loader, &view->request, EVENT_JOB_DONE);
    if (!loop->job) {
        Outcome outcome = {0};
        fail(&outcome.error, "cannot start a thread: %s", SDL_GetError());
        view_take(view, &outcome);
    }
}

static void watch_files(Loop *loop, const Opening *opening)
{
    for (size_t i = 0; i < opening->file_count; i++) {
        watch_add(loop->watch, opening->files[i]);
    }
}

static void collect_job(Loop *loop)
{
    View *view = loop->view;
    Outcome outcome;
    if (!loop->job || !job_collect(loop->job, &outcome)) {
        return;
    }
    loop->job = NULL;
    watch_files(loop, &outcome.opening);
    view_take(view, &outcome);
    if (outcome.session && loop->options) {
        loop_apply_options(view, loop->options);
        loop->options = NULL;
    }
}

static void grant_wishes(Loop *loop)
{
    View *view = loop->view;
    unsigned wishes = view->wishes;
    view->wishes &= WISH_QUIT;
    if (wishes & (WISH_OPEN | WISH_CANCEL)) {
        job_abandon(loop->job);
        loop->job = NULL;
        view->reloading &= (wishes & WISH_OPEN) != 0;
    }
    if (wishes & WISH_OPEN) {
        start_job(loop);
    }
    if (wishes & WISH_SCREENSHOT) {
        save_screenshot(loop->display->type, view);
    }
    if (wishes & WISH_FILM) {
        save_film(view);
    }
    if (wishes & WISH_DIALOG &&
        !dialog_ask(view->errand == ERRAND_PANEL ? "Choose a panel" : "Open", EVENT_FILE_CHOSEN)) {
        menus_browse(view);
    }
    if (wishes & WISH_COPY) {
        fail(&view->toast, "%s %s",
             SDL_SetClipboardText(view->opening.command) == 0 ? "Copied" : "Cannot copy",
             view->opening.command);
    }
    if (wishes & WISH_REMEMBER) {
        settings_save(&view->settings);
    }
    if (wishes & WISH_PRINT_STATE) {
        summary_write(view, stdout);
    }
}

/* ---- Time ---- */

static void play_on(Loop *loop, uint64_t now)
{
    View *view = loop->view;
    if (!view->playing || !loop->played_until) {
        loop->played_until = view->playing ? now : 0;
        return;
    }
    uint64_t elapsed = SDL_min(now - loop->played_until, LONGEST_FRAME);
    if (elapsed >= FRAME_TIME) {
        loop->played_until = now;
        loop->dirty |= travel_play(view, (double)elapsed / 1000);
    }
}

static void age_toast(Loop *loop, uint64_t now)
{
    Error *toast = &loop->view->toast;
    if (strcmp(toast->text, loop->toast.text) != 0) {
        loop->toast_until = now + TOAST_TIME;
    } else if (toast->text[0] && now >= loop->toast_until) {
        toast->text[0] = '\0';
        loop->dirty = true;
    }
    loop->toast = *toast;
}

/* How long to wait for an event: for ever, unless something is moving. */
static int patience(const Loop *loop)
{
    int64_t now = (int64_t)SDL_GetTicks64();
    if (loop->view->playing) {
        return (int)SDL_max((int64_t)loop->played_until + FRAME_TIME - now, 0);
    }
    if (loop->job) {
        return PROGRESS_TIME;
    }
    return loop->view->toast.text[0] ? (int)SDL_max((int64_t)loop->toast_until - now, 0) : -1;
}

/* ---- The loop ---- */

static void handle(Loop *loop, const SDL_Event *event)
{
    if (event->type == EVENT_JOB_DONE) {
        collect_job(loop);
        loop->dirty = true;
    } else if (event->type == EVENT_FILE_CHANGED) {
        view_file_changed(loop->view);
        loop->dirty = true;
    } else if (event->type == EVENT_FILE_CHOSEN) {
        menus_take_path(loop->view, event->user.data1);
        loop->dirty = true;
    } else {
        loop->dirty |= events_deliver(event, loop->display, loop->view);
    }
    grant_wishes(loop);
    display_follow_focus(loop->view);
}

static bool show(Loop *loop, Error *error)
{
    View *view = loop->view;
    Text name = view_title(view);
    Text title = name.text[0] ? text_of("%s - segsim", name.text) : text_of("segsim");
    if (strcmp(title.text, SDL_GetWindowTitle(loop->display->window)) != 0) {
        SDL_SetWindowTitle(loop->display->window, title.text);
    }
    if (view->screen == SCREEN_START && view->exhibit_count == 0) {
        view_add_exhibits(view, loop->loader);
    }
    display_measure(loop->display, view);
    view_refresh(view);
    loop->dirty = false;
    return display_show(loop->display, view, error);
}

static bool turn(Loop *loop, Error *error)
{
    uint64_t now = SDL_GetTicks64();
    play_on(loop, now);
    age_toast(loop, now);
    if (loop->job && job_progress(loop->job) != loop->view->progress) {
        loop->view->progress = job_progress(loop->job);
        loop->dirty = true;
    }
    if (loop->dirty && !show(loop, error)) {
        return false;
    }
    SDL_Event event;
    for (int got = SDL_WaitEventTimeout(&event, patience(loop)); got; got = SDL_PollEvent(&event)) {
        handle(loop, &event);
    }
    return true;
}

bool loop_run(Display *display, View *view, const Loader *loader, const WindowOptions *options,
              Error *error)
{
    Loop loop = {display, view, loader, options, .dirty = true};
    loop.watch = loader ? watch_start(EVENT_FILE_CHANGED) : NULL;
    settings_load(&view->settings);
    watch_files(&loop, &view->opening);
    grant_wishes(&loop);
    bool shown = true;
    while (shown && !(view->wishes & WISH_QUIT)) {
        shown = turn(&loop, error);
    }
    job_abandon(loop.job);
    watch_stop(loop.watch);
    return shown;
}
