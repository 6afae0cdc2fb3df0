#pragma once

/* One observed transfer, and the step that repeats it. */

#include "io/limits.h"
#include "run/run.h"

#include <stdio.h>

enum { NO_FIELD = -1 };

typedef struct {
    SimTime start;
    int chip;
    bool acknowledged; /* the I2C address */
    bool stopped;
    int id;      /* four-wire */
    int address; /* I2C, with its read bit, or four-wire */
    size_t write_count;
    size_t read_count;
    bool read_acknowledged; /* the last byte was, so the pointer moved on once more */
    bool modifies;          /* every cell was read once and then written */
    Traffic partial;
    SimTime clocked_for;
    unsigned half_periods;
    bool too_long;
    char note[200];
    uint8_t written[LIMIT_STEP_WORDS];
} Transfer;

void transfer_begin(Transfer *transfer, SimTime start);
void transfer_add(Transfer *transfer, Protocol protocol, const Traffic *traffic);

/* Folds an I2C read into the write that its repeated START follows, if one step can be both. */
bool transfer_join(Transfer *write, const Transfer *read);

/* The step's members, each after ", ". */
void transfer_write_step(const Transfer *transfer, Protocol protocol, FILE *stream);
