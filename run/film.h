#pragma once

/* One chip's glass over a stretch of time, as the crystal turns: the frames of an animation. */

#include "board/board.h"
#include "glass/panel.h"
#include "io/error.h"

#define FILM_FRAME (40 * TIME_MS)
#define LONGEST_FILM (300 * TIME_S)

/* Frames that look alike are one. */
typedef struct {
    SimTime duration;
    uint8_t *darkness; /* for each of the panel's segments */
} FilmFrame;

typedef struct {
    const Panel *panel;
    size_t count;
    FilmFrame *frames;
    bool is_cut; /* the stretch was longer than LONGEST_FILM */
} Footage;

typedef struct Film Film;

/* Observes the board, which should not yet be within crystal_memory() of `from`, unless the run
 * starts there. `to` may be TIME_NEVER. Borrows the panel. */
Film *film_start(Board *board, size_t chip, const Panel *panel, SimTime from, SimTime to,
                 Error *error);
/* Goes on until the glass has settled, if the stretch has room. NULL if it has no frame. */
const Footage *film_finish(Film *film, Error *error);
/* Accepts NULL. */
void film_free(Film *film);
