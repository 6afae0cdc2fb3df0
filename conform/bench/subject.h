#pragma once

/* The driver under test: an adapter's process. */

#include "conform/wire.h"
#include "hosts/link/firmware.h"
#include "hosts/live/pin_survey.h"

/* A call that takes more simulated time than this has hung. */
#define CALL_TIME_LIMIT (10 * TIME_S)

typedef struct {
    char *const *command;
    const char *const *environment; /* as FirmwareCommand's */
    SimTime timeout;                /* of one call, in real time */
    unsigned hung; /* a CALL_BIT for each callback that has hung, and now gets less patience */

    bool has_crashed; /* and has said why on standard error, which is shut from then on */

    LinkServer *server; /* NULL while there is no process */
    PinSurvey *survey;  /* or NULL. It ends with the process. */
    Firmware firmware;
    LinkHello hello;
    LinkMcu mcu;
    uint32_t version;
    Declaration declaration;
    Host host;        /* as the start-up left it */
    SimTime start_up; /* how long that took */
    bool can_fork;    /* the start-up did nothing else to the board, so it need not be repeated */
    bool idle;        /* it waits for a request */
    bool said_why;    /* of the last crash */
    bool timed_out;   /* the last failure was a hang */
    bool could_not_start; /* and `how` is a whole message */
} Subject;

/* On failure these four end the process, and `how` continues "the driver ...". */

/* Starts the program, and waits for it to open a chip, which `hello` then describes. */
bool subject_launch(Subject *subject, Error *how);
/* Gives it the run's chip, and waits for its `declaration`. */
bool subject_attach(Subject *subject, Run *run, const LinkMcu *mcu, Error *how);
/* An MCU reset: the two above, or what comes to the same. */
bool subject_boot(Subject *subject, Run *run, const LinkMcu *mcu, Error *how);
bool subject_call(Subject *subject, Run *run, const Request *request, Response *response,
                  Error *how);

/* Accepts a subject with no process. */
void subject_stop(Subject *subject);
