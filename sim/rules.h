#pragma once

#include <stdbool.h>

typedef enum { SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR } Severity;

/* New rules go at the end, so that released ones keep their numbers. */
typedef enum {
    RULE_TIMING_CLOCK_RATE,
    RULE_TIMING_CLOCK_LOW,
    RULE_TIMING_CLOCK_HIGH,
    RULE_TIMING_DATA_SETUP,
    RULE_TIMING_DATA_HOLD,
    RULE_TIMING_START_SETUP,
    RULE_TIMING_START_HOLD,
    RULE_TIMING_STOP_SETUP,
    RULE_TIMING_BUS_FREE,
    RULE_TIMING_CS_SETUP,
    RULE_TIMING_CS_HOLD,
    RULE_TIMING_CS_PULSE,
    RULE_TIMING_READ_EARLY,
    RULE_TIMING_UNRESOLVED,
    RULE_BUS_NO_ANSWER,
    RULE_BUS_ADDRESS_CLASH,
    RULE_BUS_CONTENTION,
    RULE_BUS_GLITCH,
    RULE_BUS_PARTIAL,
    RULE_BUS_MISMATCH,
    RULE_BUS_WRITE_ONLY,
    RULE_COMMAND_UNDEFINED,
    RULE_COMMAND_IGNORED,
    RULE_COMMAND_FORBIDDEN,
    RULE_COMMAND_TEST_MODE,
    RULE_RAM_BAD_ADDRESS,
    RULE_RAM_WRAPPED,
    RULE_RAM_UNDEFINED,
    RULE_POWER_EARLY_TRAFFIC,
    RULE_POWER_BAD_RESET,
    RULE_POWER_RANGE,
    RULE_POWER_SEQUENCE,
    RULE_GLASS_NEVER_ON,
    RULE_GLASS_DC,
    RULE_GLASS_FLICKER,
    RULE_GLASS_GHOSTING,
    RULE_GLASS_FAINT,
    RULE_EXPECT_FAILED,
    RULE_FIRMWARE_FAILED,
    RULE_BUS_STUCK,
    RULE_BUS_SILENT,
    RULE_BUS_SWAPPED,
    RULE_BUS_MISSED_STOP,
    RULE_GLASS_UNREADABLE,
    RULE_LEVEL_HIGH,
    RULE_LEVEL_LOW,
    RULE_LEVEL_OVER,
    RULE_TIMING_RISE_TIME,
    RULE_TIMING_FALL_TIME,
    RULE_CLOCK_RANGE,
    RULE_POWER_CONFLICT,
    RULE_COMMAND_MISSING,
    RULE_RAM_UNCLAIMED,
    RULE_COUNT
} Rule;

typedef struct {
    const char *name;
    Severity severity;
    const char *exception; /* when the severity is another, or NULL */
    const char *summary;   /* one line */
    const char *detail;    /* a paragraph on how it is judged */
    const char *hint;      /* used when a finding has nothing more specific to say */
} RuleInfo;

const RuleInfo *rule_info(Rule rule);
bool rule_from_name(const char *name, Rule *rule);
const char *severity_name(Severity severity);
