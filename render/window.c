#include "render/window.h"

#include "render/loop.h"
#include "render/saving.h"

#include <signal.h>

static const int QUIT_SIGNALS[] = {SIGINT, SIGTERM};

bool window_available(Error *error)
{
    bool available = display_connect(error);
    SDL_Quit();
    return available;
}

static bool out_of_memory(Error *error)
{
    return fail(error, "cannot open a window: out of memory");
}

/* ---- A picture, with no display ---- */

static bool take_film(View *view, const char *path, Error *error)
{
    bool is_cut = false;
    if (!view->session) {
        return fail(error, "--gif needs a file to animate");
    }
    bool saved = save_film_as(view, path, &is_cut, error);
    if (saved && is_cut) {
        fputs("The animation ends at its limit; `segsim replay --gif --from` takes a later "
              "stretch.\n",
              stderr);
    }
    return saved;
}

static bool take_picture(View *view, const Loader *loader, const WindowOptions *options,
                         Error *error)
{
    int width = options->width ? options->width : USUAL_WIDTH;
    int height = options->width ? options->height : USUAL_HEIGHT;
    view_resize(view, width, height, layout_scale(width, height, 1, options->scale));
    if (view->screen == SCREEN_START) {
        view_add_exhibits(view, loader);
    } else if (view->screen == SCREEN_LOADING && !view_load(view, loader)) {
        *error = view->problem;
        return false;
    }
    if (view->session && view->session->state == FEED_RUNNING) {
        while (view->session->state == FEED_RUNNING) {
            session_pump(view->session, TIME_LIMIT);
        }
        view_start_afresh(view);
    }
    if (view->session) {
        loop_apply_options(view, options);
    }
    if (options->gif && !take_film(view, options->gif, error)) {
        return false;
    }
    if (!options->screenshot) {
        return true;
    }
    view_refresh(view);
    Type *type = type_open(error);
    bool saved = type && display_save(type, view, options->screenshot, error);
    type_close(type);
    return saved;
}

/* ---- The window ---- */

/* SDL turns these signals into a request to quit, but only if nothing else handles them. */
static bool open_window(View *view, const Loader *loader, const WindowOptions *options,
                        Error *error)
{
    struct sigaction handlers[LENGTH(QUIT_SIGNALS)];
    for (size_t i = 0; i < LENGTH(QUIT_SIGNALS); i++) {
        sigaction(QUIT_SIGNALS[i], &(struct sigaction){.sa_handler = SIG_DFL}, &handlers[i]);
        if (handlers[i].sa_handler == SIG_IGN) {
            sigaction(QUIT_SIGNALS[i], &handlers[i], NULL);
        }
    }
    Display display;
    bool shown =
        display_open(&display, options, error) && loop_run(&display, view, loader, options, error);
    display_close(&display);
    for (size_t i = 0; i < LENGTH(QUIT_SIGNALS); i++) {
        sigaction(QUIT_SIGNALS[i], &handlers[i], NULL);
    }
    return shown;
}

static bool present(View *view, const Loader *loader, const WindowOptions *options, Error *error)
{
    view->reopens = loader != NULL;
    return (options->screenshot || options->gif ? take_picture : open_window)(view, loader, options,
                                                                              error);
}

bool window_host(Opening *opening, const Loader *again, const WindowOptions *options, Error *error)
{
    Feed feed = opening->feed;
    feed.close = NULL;
    Session *session = session_open(feed, (Progress){0}, error);
    View *view = session ? view_create() : NULL;
    if (!view) {
        session_close(session);
        return session && out_of_memory(error);
    }
    session->feed = opening->feed;
    view->request.trusted = true;
    SDL_strlcpy(view->request.path, feed.run->name, sizeof view->request.path);
    view_take(view, &(Outcome){*opening, session, {""}});
    bool shown = present(view, again, options, error);
    opening->feed = view->session->feed;
    view->session->feed.close = NULL;
    view_free(view);
    return shown;
}

bool window_browse(const Loader *loader, const char *path, const WindowOptions *options,
                   Error *error)
{
    View *view = view_create();
    if (!view) {
        return out_of_memory(error);
    }
    view->browses = true;
    if (path) {
        view_open_path(view, path);
    }
    bool shown = present(view, loader, options, error);
    view_free(view);
    return shown;
}
