#pragma once

/* The actions that a step can have, and how each one's members are read. */

#include "traces/json/step.h"

/* A step being parsed. `value` belongs to the key that names its action. */
typedef struct {
    const JsonContext *context;
    const Run *run;
    const cJSON *object;
    const cJSON *value;
    Step *step;
} Parse;

enum { ANY_BUS = PROTOCOL_COUNT };

typedef struct {
    const char *key;
    StepKind kind;
    unsigned protocol;
    bool (*parse)(const Parse *parse);
    const char *options[5];
} Action;

enum { ACTION_COUNT = 17 };

extern const Action ACTIONS[ACTION_COUNT];
/* Every key that a step may have. It ends with NULL. */
extern const char *const STEP_KEYS[];
