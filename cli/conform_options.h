#pragma once

/* The options of `segsim conform`. */

#include "cli/arguments.h"
#include "conform/suite.h"

typedef struct {
    SuiteOptions suite;
    const char *starter;
    bool arduino;
    bool list;
    bool json;
    const char *junit_path;
} ConformOptions;

ConformOptions conform_options_defaults(void);
OptionGroup adapter_options(ConformOptions *options);
OptionGroup intent_options(ConformOptions *options);
OptionGroup check_options(ConformOptions *options);
