#pragma once

/* Where the window's runs come from. It knows nothing of files or firmware but this. */

#include "io/embedded.h"
#include "traces/json/trace.h"

typedef enum {
    FEED_RUNNING,
    FEED_ENDED,
    FEED_FAILED, /* it has ended too, and `error` says why */
} FeedState;

/* A run of at least one chip, and what drives it: `pump` for a live one, `play` for a recorded one.
 */
typedef struct {
    Run *run;
    void *context;
    /* Lets the source run until the board reaches `until`, which it may overshoot. Returns within a
     * few milliseconds even if it has not got there. It is not called while the window is paused,
     * nor once the source has ended. */
    FeedState (*pump)(void *context, SimTime until, Error *error);
    /* Plays to the end. */
    bool (*play)(void *context, Progress progress, Error *error);
    /* The firmware's serial console; all are NULL if it has none. Lines are counted from 0, and
     * `line` returns NULL for one that has been dropped. The last may still be growing. */
    size_t (*line_count)(void *context);
    const char *(*line)(void *context, size_t index, SimTime *time);
    void (*type)(void *context, const char *text);
    /* Frees the run and the context. NULL if they are only lent. */
    void (*close)(void *context);
} Feed;

enum { MAX_WATCHED = 30, KNOB_TEXT = 1024 };

/* What the user can change about the board, in the window. */
typedef enum {
    KNOB_CHIP,
    KNOB_PACKAGE,
    KNOB_PANEL,
    KNOB_MAP,
    KNOB_MCU,
    KNOB_VDD,
    KNOB_VLCD,
    KNOB_HOST_VOLTS,
    KNOB_PULLUP,
    KNOB_CAPACITANCE,
    KNOB_COUNT
} Knob;

typedef struct {
    char path[MAX_PATH_TEXT];          /* "-" for standard input */
    const EmbeddedFile *example;       /* instead of a path */
    char knobs[KNOB_COUNT][KNOB_TEXT]; /* each as its option takes it, or empty to leave it be */
    bool trusted;                      /* the user has agreed to build and run it */
} Request;

typedef struct {
    Feed feed;
    bool is_firmware;
    /* Why it may have failed, other than for being bad. */
    bool lacks_chip, lacks_trust, is_panel;
    char command[2 * MAX_PATH_TEXT]; /* the command line that would open the same */
    size_t file_count;
    char files[MAX_WATCHED][MAX_PATH_TEXT]; /* a change to any of these calls for a reload */
} Opening;

/* `open`, and then the feed's `play`, are called on a thread of their own, so they may block. */
typedef struct {
    void *context;
    bool (*open)(void *context, const Request *request, Opening *opening, Error *error);
    const EmbeddedFile *examples;
} Loader;
