#pragma once

/* The options that only `segsim run` has. */

#include "cli/arguments.h"
#include "hosts/live/live.h"
#include "hosts/sketch/sketch.h"

typedef struct {
    LiveOptions live;
    Sketch sketch;
    const char *avr;
    const char *record;
    bool view;
    bool has_timeout;
} RunOptions;

RunOptions run_options_defaults(void);
OptionGroup firmware_options(RunOptions *options);
OptionGroup session_options(RunOptions *options);

/* For Option.take. Their fields are a Sketch, a LinkMcu's name and a LinkMcu. */
bool take_library(void *field, const char *value, Error *error);
bool take_mcu(void *field, const char *value, Error *error);
bool take_map(void *field, const char *value, Error *error);

/* Fills in the defaults that depend on other options, and refuses those that would be ignored. */
bool run_options_complete(RunOptions *options, bool from_stdin, Error *error);
