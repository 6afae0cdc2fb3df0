#include "run/film.h"

#include "board/glass.h"
#include "glass/crystal.h"
#include "io/grow.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    SHADES = 15,          /* of darkness. More would only catch the ripple of the scan. */
    STEPS_A_FRAME = 1024, /* of the scan. One that is faster than this is a blur. */
};

struct Film {
    Board *board;
    size_t chip;
    SimTime from, to, asked_to;
    SimTime reached, next_frame;
    Crystal crystal;
    Footage footage;
    size_t capacity;
    bool out_of_memory;
};

static void shoot(Film *film)
{
    Footage *footage = &film->footage;
    size_t size = footage->panel->segment_count;
    FilmFrame *last = footage->count ? &footage->frames[footage->count - 1] : NULL;
    uint8_t darkness[MAX_SEGMENTS];
    bool moved = !last;
    for (size_t i = 0; i < size; i++) {
        darkness[i] = (uint8_t)lroundf(film->crystal.darkness[i] * UINT8_MAX);
        moved = moved || abs(darkness[i] - last->darkness[i]) > UINT8_MAX / SHADES;
    }
    if (!moved) {
        last->duration += FILM_FRAME;
        return;
    }
    FilmFrame *frames =
        grow_array(footage->frames, &film->capacity, footage->count + 1, sizeof *frames);
    if (!frames) {
        film->out_of_memory = true;
        return;
    }
    footage->frames = frames;
    uint8_t *copy = malloc(size + 1);
    film->out_of_memory |= !copy;
    if (copy) {
        footage->frames[footage->count++] = (FilmFrame){FILM_FRAME, memcpy(copy, darkness, size)};
    }
}

/* The board is as it stays until then. Passes shorter than a step of the scan are gathered up. */
static void roll(Film *film, const Board *board, SimTime until)
{
    const Panel *panel = film->footage.panel;
    SimTime shortest = FILM_FRAME / STEPS_A_FRAME;
    film->footage.is_cut |= until > film->to && film->to < film->asked_to;
    until = time_min(until, film->to);
    while (film->reached + shortest <= until) {
        Outputs outputs;
        chip_outputs(&board->chips[film->chip], time_max(film->reached, board_now(board)),
                     &outputs);
        SimTime end = time_min(time_max(outputs.until, film->reached + shortest),
                               time_min(until, film->next_frame));
        crystal_drive(&film->crystal, panel, board_curve(board, film->chip), &outputs,
                      end - film->reached);
        film->reached = end;
        if (end == film->next_frame) {
            shoot(film);
            film->next_frame += FILM_FRAME;
        }
    }
}

static void on_elapse(void *film, const Board *board, SimTime until)
{
    roll(film, board, until);
}

Film *film_start(Board *board, size_t chip, const Panel *panel, SimTime from, SimTime to,
                 Error *error)
{
    Film *film = calloc(1, sizeof *film);
    if (!film) {
        fail(error, "out of memory");
        return NULL;
    }
    from = time_max(from, board_now(board));
    *film = (Film){board,
                   chip,
                   from,
                   time_min(to, from + LONGEST_FILM),
                   to,
                   .reached = time_max(from - crystal_memory(panel), board_now(board)),
                   .next_frame = from,
                   .footage.panel = panel};
    board_observe(board, (Observer){.context = film, .on_elapse = on_elapse});
    return film;
}

const Footage *film_finish(Film *film, Error *error)
{
    board_forget(film->board, film);
    Board *ended = malloc(sizeof *ended);
    if (ended) {
        board_copy(ended, film->board);
        board_settle(ended);
        roll(film, ended, board_now(ended) + crystal_memory(film->footage.panel));
    }
    free(ended);
    if (!ended || film->out_of_memory || film->footage.count == 0) {
        fail(error, ended && !film->out_of_memory ? "the run has nothing in that stretch to animate"
                                                  : "out of memory");
        return NULL;
    }
    return &film->footage;
}

void film_free(Film *film)
{
    if (!film) {
        return;
    }
    board_forget(film->board, film);
    for (size_t i = 0; i < film->footage.count; i++) {
        free(film->footage.frames[i].darkness);
    }
    free(film->footage.frames);
    free(film);
}
