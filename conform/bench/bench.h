#pragma once

/* A driver wired to a board, and the steps that checks are written in. A step that returns false
 * has said why in `failure`. */

#include "conform/bench/failure.h"
#include "conform/bench/journal.h"
#include "conform/bench/picture.h"
#include "conform/bench/plan.h"
#include "conform/bench/subject.h"

/* What a chip's settings come to, however they were reached. */
typedef struct {
    ChipStatus status;
    ClockSource clock;
} Look;

/* What a driver has been asked to print. */
typedef struct {
    Call call; /* the last print, CALL_CLEAR after one, or CALL_INIT if pixels are what count */
    FieldText text;
    Picture icons;    /* those that it has been asked to turn on or off */
    Picture backdrop; /* what it lights unasked, outside the field */
    bool knows_backdrop;
    bool must_round; /* a last decimal that is one too low fails */
} Printed;

enum { WORD_BITS = 8 };

/* Where the bits of write_ram()'s value go, counting from its address. */
typedef struct {
    unsigned cells; /* 0 until it is known */
    unsigned bits;  /* a mask of those that go anywhere */
    RamBit lands[WORD_BITS];
} RamWord;

typedef struct {
    Plan plan;
    Subject subject;
    Run *run;
    Conditions conditions;
    Journal journal;
    Picture panel; /* the pixels that are judged */
    Picture drawn; /* what the driver has been asked to show */
    unsigned duty; /* at which `panel` was found */
    Printed printed;
    RamWord words[MAX_COMS + 1]; /* by duty */
    Response response;
    unsigned retired; /* a CALL_BIT for each setting that has failed a check, and is left alone */

    /* These hold until the next power-up. */
    char situation[sizeof((Failure *)0)->situation];
    bool excused[RULE_COUNT]; /* findings that the suite itself brought about */
    bool faulty;              /* the driver may return errors */
    bool error_returned;
    bool init_failed; /* so, like an application, the suite calls nothing else until it works */
    bool demands_idle_bus; /* after every call */
    SimTime edges_from;    /* for a failure */

    Look usual_look;   /* see bench_baseline() */
    bool needed_clear; /* in the last bench_start() */
    Failure failure;
} Bench;

static inline Board *bench_board(const Bench *bench)
{
    return &bench->run->board;
}

static inline const Chip *bench_chip(const Bench *bench)
{
    return &bench->run->board.chips[0];
}

bool bench_fail(Bench *bench, const char *format, ...) PRINTF_LIKE(2, 3);
void bench_free(Bench *bench);

/* ---- The board and the MCU ---- */

/* A new board at the instant that its supply comes up, with the MCU in reset. */
bool bench_power_on(Bench *bench, Conditions conditions);
/* Long enough for the chip's power-on reset, or for an MCU's. */
void bench_pause(Bench *bench);
/* The two above. */
bool bench_power_up(Bench *bench, Conditions conditions);
/* Releases the MCU's reset: the adapter starts afresh. */
bool bench_boot(Bench *bench);

/* ---- The driver ---- */

/* A callback that the adapter lacks, or a setting that it does not offer, does nothing. */
bool bench_call(Bench *bench, Request request);
bool bench_was_supported(const Bench *bench);
bool bench_flush(Bench *bench);
/* The call, then a flush. The response is the call's. */
bool bench_send(Bench *bench, Request request);
bool bench_set(Bench *bench, Call call, int first, int second);
