#pragma once

/* One simulation as a user sees it: a board, its panels, a host, and what the report needs. */

#include "io/limits.h"
#include "run/reads.h"
#include "run/setup.h"

/* Which findings fail a run. */
typedef struct {
    bool strict;
    bool allowed[RULE_COUNT];
} Policy;

enum { MAX_REMARKS = 12, MAX_FAILURES = 20 };

/* How a panel's file was read, so that a recording can say the same. Each may be empty. */
typedef struct {
    char wiring[MAX_PATH_TEXT]; /* as a panel's source */
    char lettering[256], encoding[64], sheet[256];
} KeptHints;

enum { MAX_EQUAL_CHIPS = 8 };

/* How the chip was found, when the user named none. */
typedef struct {
    const ChipModel *chip; /* NULL if it was named */
    const ChipModel *also[MAX_EQUAL_CHIPS];
    size_t also_count;
    bool doubtful;
    char why[400];
} Identified;

typedef struct {
    char name[MAX_PATH_TEXT]; /* of the file or program, made printable */
    Board board;
    Host host;
    Panel *panels[MAX_CHIPS];
    char panel_sources[MAX_CHIPS][MAX_PATH_TEXT]; /* a built-in's name or an absolute path */
    KeptHints panel_hints[MAX_CHIPS];
    Frequency clock; /* the host's, at the start */
    SimTime epoch;   /* board times less this are the user's: those of the capture */
    Policy policy;
    Identified identified;

    Reads reads;
    bool acknowledged; /* every byte of the host's last transfer */
    bool sampled;      /* the level that the last `sample` step saw */

    /* How the input was read, and the like. */
    Error remarks[MAX_REMARKS];
    size_t remark_count;
    /* The first expectations that failed, which all fold into one finding. */
    Error failures[MAX_FAILURES];
    size_t failure_count;
    Error last_failure;

    /* Why the run stopped before its end, as "it was interrupted"; or NULL. */
    const char *cut_short;

    /* Holds the devices that firmware reaches off the chip's bus. It is made when first needed. */
    Board *beside;

    Board ended; /* see run_conclude() */
} Run;

/* Loads the panels and powers the board up. Observers may be added to `run->board` after that. */
Run *run_create(const char *name, const Setup *setup, Error *error);
/* Accepts NULL. */
void run_free(Run *run);

void run_remark(Run *run, const char *format, ...) PRINTF_LIKE(2, 3);

/* Brings `run->ended` up to date with board_conclude(). Reports are made from that, and the run
 * can go on afterwards. */
void run_conclude(Run *run);

bool policy_fails(const Policy *policy, const Finding *finding);
/* As of the last run_conclude(). */
bool run_passed(const Run *run);

static inline int64_t run_nanoseconds(const Run *run, SimTime board_time)
{
    return (board_time - run->epoch) / TIME_NS;
}
