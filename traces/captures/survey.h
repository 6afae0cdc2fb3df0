#pragma once

/* A bounded first pass over a recording, to find the pins that names leave open. */

#include "traces/captures/pattern.h"
#include "traces/captures/recording/recording.h"

/* In place of a protocol: two wires or four. */
#define ANY_BUS PROTOCOL_COUNT

typedef struct {
    bool briefly; /* the caller's to set */
    Selection watched;
    Pattern patterns[2];
    size_t pattern_count;
    bool saw_all; /* it read to the end */
} Survey;

/* Chooses the wires to watch: those of `known`, at the same places, and then the channels of one
 * kind, or those of them that move. `watched.used` is left 0 if they are too many. */
bool survey_choose_wires(Survey *survey, Recording *recording, const Selection *known,
                         ChannelKind kind, Error *error);

/* Reads until the guess is sure, the recording ends or the bound is reached. */
bool survey_run(Survey *survey, Recording *recording, Protocol protocol,
                const PinMask allowed[PIN_COUNT], Error *error);

/* The bus with the most frames behind it. False if none fits. */
bool survey_guess(const Survey *survey, const PinMask allowed[PIN_COUNT], Guess *guess,
                  Protocol *protocol);
