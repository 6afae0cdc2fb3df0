#pragma once

/* All that the window shows and remembers, with no window: input goes in through actions.h,
 * keyboard.h and pointer.h, and render/draw/ only reads. Times are the board's. */

#include "glass/meter.h"
#include "panels/learn/learn.h"
#include "render/view/face.h"
#include "render/view/layout.h"
#include "render/view/session.h"
#include "render/view/traffic.h"
#include "render/widgets/menu.h"

typedef enum {
    SCREEN_START,
    SCREEN_LOADING,
    SCREEN_CHOOSER,
    SCREEN_ERROR,
    SCREEN_RUN,
    SCREEN_CONSENT
} Screen;

/* What the view needs its window to do. */
typedef enum {
    WISH_OPEN = 1, /* `request` */
    WISH_CANCEL = 2,
    WISH_SCREENSHOT = 4,
    WISH_PRINT_STATE = 8,
    WISH_QUIT = 16,
    WISH_DIALOG = 32, /* a file for `errand`, by the desktop's dialog or else by menus_browse() */
    WISH_COPY = 64,   /* `opening.command` */
    WISH_FILM = 128,
    WISH_REMEMBER = 256, /* `settings` */
} Wish;

/* What a file is being chosen for. */
typedef enum { ERRAND_OPEN, ERRAND_PANEL, ERRAND_SAVE_PANEL } Errand;

typedef enum {
    DRAG_NONE,
    DRAG_PENDING, /* a press in the scope, which is a click unless it moves */
    DRAG_PAN,
    DRAG_PLAYHEAD,
    DRAG_TIMELINE,
    DRAG_CURSOR_A,
    DRAG_CURSOR_B,
    DRAG_TRAFFIC_BAR,
    DRAG_SPLIT,
} Drag;

enum { CURSOR_COUNT = 2, NO_TRANSFER = -1 };

#define NO_POINTER ((Point){-1, -1})

/* An example on the start screen. */
typedef struct {
    const EmbeddedFile *file;
    Session *session;
    Face face;
} Exhibit;

enum { MAX_TAUGHT = 100, TAUGHT_TEXT = 256 };

/* The user tells what the real glass read, and `learn` works out a panel. */
typedef struct {
    bool active;
    size_t count;
    Label labels[MAX_TAUGHT];
    char texts[MAX_TAUGHT][TAUGHT_TEXT];
    Lesson *lesson; /* NULL until there is a label */
} Teaching;

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): there is only ever one. */
struct View {
    Screen screen;
    bool help;
    unsigned wishes;
    Layout layout;
    int width, height;
    double scale;

    bool browses;    /* it may open other files, as it may not while it follows firmware */
    Request request; /* the latest */
    bool reopens;    /* it has a loader, and so can change the board and run again */
    Opening opening; /* what came of the last request; its feed is the session's */
    bool reloading;
    double progress;
    Error problem; /* why the request failed, or empty */
    Error toast;   /* a passing message, or empty */
    size_t exhibit_count;
    Exhibit exhibits[MAX_CHOICES];

    Session *session; /* NULL until something is open */
    Request shown;    /* what that came from */
    SimTime now;      /* the playhead */
    bool playing;
    int speed; /* in steps from real time */
    SimTime from, span;
    SimTime cursors[CURSOR_COUNT]; /* TIME_NEVER when not placed */

    size_t chip;
    unsigned com, seg;     /* the pixel in the scope */
    bool awaits_lit_pixel; /* none was lit when that was picked for the user */
    bool matrix, instant, large_glass, all_coms, shows_board;
    size_t pinned_count; /* SEGs that were chosen earlier, and stay among all the COMs */
    unsigned pinned[MAX_PINNED];
    Teaching teaching;

    size_t finding;
    int64_t finding_scroll;
    int64_t open_transfer; /* its words are listed */
    int64_t traffic_scroll;
    TrafficIndex traffic;
    bool filtering;
    int64_t console_scroll; /* INT64_MAX follows the last line */

    Settings settings;
    Menu menu;
    Errand errand;
    FieldName focus; /* the one being typed in, */
    Field field;     /* and what it holds */

    Point pointer;
    Drag drag;
    Point drag_origin;
    SimTime drag_from;
    Split split; /* for DRAG_SPLIT */

    /* The moment at the playhead, as of view_refresh(). */
    bool stale;
    Board board;
    Exposure exposures[MAX_CHIPS];
    Face faces[MAX_CHIPS];
};

/* NULL if memory runs out. */
View *view_create(void);
/* Accepts NULL. */
void view_free(View *view);

void view_resize(View *view, int width, int height, double scale);
/* Brings the layout and the moment up to date. Call it after any change, before drawing. */
void view_refresh(View *view);

/* ---- Opening ---- */

/* Whether it can be read again. */
bool request_is_file(const Request *request);
void view_request(View *view, const Request *request);
/* A file of any kind, with the knobs as they were if they are meant for it. */
void view_open_path(View *view, const char *path);
/* Runs it again with this change to the board. An empty value takes a change back. */
void view_turn_knob(View *view, Knob knob, const char *value);
bool view_has_knob(const View *view, Knob knob);
/* The answer to WISH_OPEN. The view owns the session, and a reload keeps the user's place. */
void view_take(View *view, const Outcome *outcome);
/* Answers it here and now. */
bool view_load(View *view, const Loader *loader);
/* The playhead, the scope and the rest, as for a run just opened. */
void view_start_afresh(View *view);
void view_file_changed(View *view);
/* Fills the start screen. */
void view_add_exhibits(View *view, const Loader *loader);
/* An example on the start screen, or a chip in the chooser. */
void view_choose(View *view, size_t choice);
size_t view_choice_count(const View *view);

void view_focus(View *view, FieldName name, const char *text);
/* After a change to what `traffic` lets through. */
void view_refilter(View *view);
/* Drops the lesson, and the picture of its panel. */
void view_forget_lesson(View *view);

/* What is wrong with the run as shown, or an empty text. */
Error view_banner(const View *view);

/* ---- The chosen pixel ---- */

/* The chip's own, or the one being learnt; else NULL. */
const Panel *view_named_panel(const View *view, size_t chip);
/* The one that is drawn. */
const Panel *view_panel(const View *view, size_t chip);
void view_select(View *view, size_t chip, unsigned com, unsigned seg);
/* Chooses a pixel that is worth plotting. */
void view_select_chip(View *view, size_t chip);
/* The write that last changed a pixel, up to the playhead, or NULL. */
const RamWrite *view_last_change(const View *view, size_t chip, unsigned com, unsigned seg);
