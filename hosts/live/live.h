#pragma once

/* A run that firmware drives as it goes, whichever way it came in. */

#include "hosts/link/console.h"
#include "hosts/link/message.h"
#include "run/run.h"

/* The strings are borrowed. */
typedef struct {
    Setup setup; /* overrides what the firmware asks for */
    Policy policy;
    LinkMcu mcu;
    SimTime powered_for;      /* TIME_NEVER leaves it to the way in */
    SimTime duration;         /* TIME_NEVER for as long as the firmware goes on */
    SimTime endless_duration; /* instead, for a sketch or an MCU */
    SimTime timeout;          /* on the wall clock; TIME_NEVER for none */
    bool keeps_stdout;        /* the firmware's goes to standard error */
    bool shows_console;       /* the window does, and can type into it */
    bool may_be_unwired;      /* an MCU is welcome although --map lacks a pin */
} LiveOptions;

typedef enum { LIVE_RUNNING, LIVE_ENDED, LIVE_FAILED } LiveState;

typedef struct {
    Run *run; /* nothing has happened to it before the first pump */
    void *context;
    /* Lets the firmware run until the board reaches `until`, or for a few milliseconds. */
    LiveState (*pump)(void *context, SimTime until, Error *error);
    /* Stops the firmware if it is still going, and frees all but the run. */
    void (*close)(void *context);
    Console *console; /* until it is closed; NULL for steps */
    bool is_unwired;  /* no pins were found for the chip */
} Live;

/* The longest that a pump waits for the firmware. */
enum { LIVE_WAIT_MS = 4 };

/* From now on SIGINT, SIGTERM and SIGHUP only set a flag. */
void live_catch_signals(void);
bool live_interrupted(void);

/* The board that the firmware asks for, with the user's options laid over it. */
Run *live_create_run(const char *name, Setup wanted, const LiveOptions *options, Error *error);

void live_note_interruption(Run *run);

/* Whether the user's patience has run out, by a signal or the timeout. */
bool live_is_overdue(const LiveOptions *options, SimTime started);
/* Tells the run which it was. */
void live_cut_short(Run *run, const LiveOptions *options);
