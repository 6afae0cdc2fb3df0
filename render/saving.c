#include "render/saving.h"

#include "glass/crystal.h"
#include "render/view/wording.h"
#include "run/reports/gif_file.h"

#include <unistd.h>

static Text free_name(const char *suffix)
{
    Text path;
    unsigned number = 1;
    do {
        path = text_of("segsim-%u.%s", number++, suffix);
    } while (access(path.text, F_OK) == 0);
    return path;
}

static void announce(View *view, const char *name, const char *caveat)
{
    char folder[MAX_PATH_TEXT];
    fail(&view->toast, "Saved %s%s in %s", caveat, name,
         getcwd(folder, sizeof folder) ? folder : "the working folder");
}

void save_screenshot(Type *type, View *view)
{
    Text path = free_name("png");
    /* A tooltip belongs in the picture, unless it is only that of a button. */
    Point pointer = view->pointer;
    view->pointer =
        rect_holds(view->layout.toolbar, pointer) || rect_holds(view->layout.menu, pointer)
            ? NO_POINTER
            : pointer;
    view->toast.text[0] = '\0';
    view_refresh(view);
    if (display_save(type, view, path.text, &view->toast)) {
        announce(view, path.text, "");
    }
    view->pointer = pointer;
}

bool save_film_as(View *view, const char *path, bool *is_cut, Error *error)
{
    const Session *session = view->session;
    const Panel *panel = view_panel(view, view->chip);
    bool marked = view->cursors[0] != TIME_NEVER && view->cursors[1] != TIME_NEVER;
    SimTime from = marked ? time_min(view->cursors[0], view->cursors[1]) : session_start(session);
    SimTime to = marked ? time_max(view->cursors[0], view->cursors[1]) : session_end(session);
    /* The moment at the playhead is borrowed, and sought again afterwards. */
    Board *board = &view->board;
    view->stale = true;
    history_seek(session->history, time_max(from - crystal_memory(panel), session_start(session)),
                 board);
    Film *film = film_start(board, view->chip, panel, from, to, error);
    if (!film) {
        return false;
    }
    history_replay(session->history, board, time_min(to, from + LONGEST_FILM));
    const Footage *footage = film_finish(film, error);
    bool saved = footage && gif_save(path, footage, error);
    *is_cut = footage && footage->is_cut;
    film_free(film);
    return saved;
}

void save_film(View *view)
{
    Text path = free_name("gif");
    bool is_cut = false;
    if (save_film_as(view, path.text, &is_cut, &view->toast)) {
        announce(view, path.text,
                 is_cut ? text_of("the first %s as ", duration_text(LONGEST_FILM).text).text : "");
    }
}
