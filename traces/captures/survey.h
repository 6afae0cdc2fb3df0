#pragma once

/* A bounded first pass over a recording, to find the pins that names leave open. */

#include "traces/captures/pattern.h"

typedef struct {
    Selection watched;
    Pattern pattern;
} Survey;

/* Chooses the wires to watch: those of `known`, at the same places, and then those that move.
 * `watched.used` is left 0 if they are too many. */
bool survey_choose_wires(Survey *survey, const Recording *recording, const Selection *known,
                         Error *error);

/* Reads until the guess is sure, the recording ends or the bound is reached. */
bool survey_run(Survey *survey, const Recording *recording, Protocol protocol,
                const PinMask allowed[PIN_COUNT], Error *error);
