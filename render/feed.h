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

enum { MAX_WATCHED = MAX_CHIPS + 2 };

typedef struct {
    char path[MAX_PATH_TEXT];    /* "-" for standard input */
    const EmbeddedFile *example; /* instead of a path */
    const ChipModel *chip;       /* the user's choice, or NULL */
} Request;

typedef struct {
    Feed feed;
    bool lacks_chip; /* it failed only because the file names no chip */
    bool any_chip;   /* the file is a capture, so the user may try another chip on it */
    size_t file_count;
    char files[MAX_WATCHED][MAX_PATH_TEXT]; /* a change to any of these calls for a reload */
} Opening;

/* `open`, and then the feed's `play`, are called on a thread of their own, so they may block. */
typedef struct {
    void *context;
    bool (*open)(void *context, const Request *request, Opening *opening, Error *error);
    const EmbeddedFile *examples;
} Loader;
