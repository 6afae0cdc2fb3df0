#pragma once

/* A trace's step: checked once against the run's board, then played any number of times. */

#include "io/json.h"
#include "run/run.h"

typedef enum {
    STEP_WAIT,
    STEP_I2C,
    STEP_SEND,
    STEP_COMMAND,
    STEP_CELLS,
    STEP_BITS,
    STEP_PINS,
    STEP_SAMPLE,
    STEP_SUPPLY,
    STEP_OSCIN,
    STEP_CLOCK,
    STEP_FAULT,
    STEP_DOUBT,
    STEP_FAILURE,
    STEP_REPEAT,
    STEP_EXPECT,
} StepKind;

/* Bytes, nibbles or bits, one an element. */
typedef struct {
    uint8_t *values;
    size_t count;
} Words;

typedef struct Step Step;

typedef struct {
    Step *items;
    size_t count;
} Steps;

/* What playing will take, with `repeat` expanded. The counts saturate. */
typedef struct {
    int64_t steps;
    int64_t words;
    SimTime waiting;
    int64_t effort;  /* all the work, as the words that could be written in the same time */
    int64_t implied; /* the part of that which the file does not spell out: repeats and reads */
} Cost;

struct Step {
    StepKind kind;
    long line;
    SimTime at; /* TIME_NEVER for straight after the step before */
    Cost cost;

    SimTime duration; /* of a wait or a ramp */
    int64_t amount;   /* an address, a frequency, a level or a count */
    Words write;
    Words partial; /* bits after the last whole byte */
    size_t read_count;
    bool keep_bus;
    bool in_background; /* later steps do not wait for the ramp */
    PinMask pins;
    Driver drive;
    Supply supply;
    Fault fault;
    Steps body;
    const cJSON *expectation; /* borrowed from the JSON that the step was parsed from */
    const char *failure;      /* likewise */
};

/* On failure there is nothing to free. */
bool step_parse(const JsonContext *context, const cJSON *json, const Run *run, Step *step);
bool steps_parse(const JsonContext *context, const cJSON *list, const Run *run, Steps *steps,
                 Cost *cost);
void step_free(Step *step);
void steps_free(Steps *steps);

/* Adds to a running total, and refuses if that passes a limit. */
bool cost_add(const JsonContext *context, const cJSON *blamed, Cost *total, Cost more);

/* Plays steps on a run. Zero it, then set the first three members. */
typedef struct {
    Run *run;
    const char *file;
    SimTime origin;  /* the board time that `at` counts from */
    SimTime reached; /* by waits and `at`, leaving out how long transfers took */
    bool ran_late;
} Player;

/* A failed expectation is a finding. This fails only for an `at` in the past, or too long a run. */
bool player_play(Player *player, const Step *step, Error *error);
/* Parses and plays one line of JSON Lines. `kind`, if not NULL, gets what it was. */
bool player_play_line(Player *player, const char *text, long line, Cost *total, StepKind *kind,
                      Error *error);
