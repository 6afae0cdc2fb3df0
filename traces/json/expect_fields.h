#pragma once

/* The things that an expectation can be about. */

#include "io/json.h"
#include "run/run.h"

/* One member of an expectation, applied to one chip. */
typedef struct {
    const Run *run;
    size_t chip;
    const cJSON *expected;
} Claim;

typedef struct {
    const char *key;
    bool (*validate)(const JsonContext *context, const Claim *claim);
    /* Judges `run->ended`, given the report's value of the same key if there is one. On false,
     * `mismatch` says what was expected and what was found. */
    bool (*holds)(const Claim *claim, const cJSON *reported, Error *mismatch);
} ExpectField;

enum { EXPECT_FIELD_COUNT = 30 };

extern const ExpectField EXPECT_FIELDS[EXPECT_FIELD_COUNT];
