#pragma once

/* The groups of options that several commands share. */

#include "cli/arguments.h"
#include "traces/replay.h"

OptionGroup board_options(Setup *setup);
/* The same without the chip, its package and its supply. */
OptionGroup wiring_options(Setup *setup);
OptionGroup capture_options(ReplayOptions *options);
OptionGroup policy_options(Policy *policy);

/* For Option.take, with a Setup as its field. */
bool take_bus(void *field, const char *value, Error *error);
/* With a Policy as its field. */
bool take_allow(void *field, const char *value, Error *error);
/* With a `const ChipModel *` as its field. */
bool take_chip_model(void *field, const char *value, Error *error);
