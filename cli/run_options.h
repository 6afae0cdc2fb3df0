#pragma once

/* The options of `segsim run`, and those that name firmware for `segsim conform` too. */

#include "cli/arguments.h"
#include "hosts/live/live.h"
#include "hosts/ways/ways.h"

typedef struct {
    LiveOptions live;
    WayIn way;
    const char *record;
    bool view;
    bool has_timeout;
} RunOptions;

RunOptions run_options_defaults(void);
OptionGroup way_options(WayIn *way);
/* Those of them that can build an adapter. */
OptionGroup adapter_way_options(WayIn *way);
OptionGroup mcu_options(LinkMcu *mcu);
OptionGroup session_options(RunOptions *options);

/* Fills in the defaults that depend on other options, and refuses those that would be ignored. */
bool run_options_complete(RunOptions *options, bool from_stdin, Error *error);
