#pragma once

/* Everything that a command reports about its runs: text or JSON, and the files asked for. */

#include "cli/options.h"
#include "io/output.h"
#include "run/film.h"
#include "run/reports/junit.h"
#include "run/reports/reading_log.h"
#include "traces/waves/waves.h"

typedef struct {
    bool json;
    const char *junit_path;
    const char *png_path;
    const char *gif_path;
    const char *waves_path;
    const char *readings_path;
    SimTime from, to; /* the user's times, as opposed to the board's */
    Frequency sample_rate;

    Junit *junit;
    Waves *waves;
    Film *film;
    Panel *matrix; /* for the film of a chip that has no panel */
    Output *readings;
    ReadingLog log;
    unsigned run_count;
} Reporter;

#define REPORTER_DEFAULTS ((Reporter){.from = TIME_LONG_AGO, .to = TIME_NEVER})

OptionGroup report_options(Reporter *reporter);
OptionGroup wave_range_options(Reporter *reporter);

/* Once, around all the runs. */
bool reporter_open(Reporter *reporter, const char *suite, Error *error);
bool reporter_close(Reporter *reporter, Error *error);

/* Before a run plays, once its epoch is known. */
bool reporter_watch(Reporter *reporter, Run *run, bool glass_pins, Error *error);
/* For a command that wants the waves alone. */
bool reporter_finish_waves(Reporter *reporter, const Run *run, Error *error);
/* After run_conclude(). Writes the files, then prints the report. */
bool reporter_report(Reporter *reporter, const Run *run, Error *error);
/* Instead, for a run that could not be finished. Returns complain(). */
int reporter_give_up(Reporter *reporter, const char *name, const Error *error);
