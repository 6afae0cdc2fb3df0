#include "cli/command.h"

#include "cli/conform_options.h"
#include "cli/options.h"
#include "cli/run_options.h"
#include "conform/reports/report.h"
#include "conform/starter.h"
#include "hosts/live/live.h"
#include "io/path.h"

#include <string.h>

static int write_starter(const ConformOptions *options)
{
    const ChipSetup *chip = &options->suite.board.chips[0];
    const Starter starter = {options->starter, chip->model, chip->panel};
    Error error;
    if (options->arduino && !path_has_suffix(starter.path, ".ino")) {
        fail_at(&error, starter.path, 0,
                "an Arduino adapter is a sketch, so its name must end in .ino");
        return complain(&error);
    }
    return starter_write(&starter, &error) && starter_explain(&starter, stdout, &error)
               ? EXIT_PASSED
               : complain(&error);
}

static bool run_checks(Suite *suite, bool json, Error *error)
{
    if (!json) {
        report_heading(suite, stdout);
    }
    for (const Result *result; !ferror(stdout) && (result = suite_run_next(suite));) {
        if (!json) {
            report_result(suite, result, stdout);
        }
    }
    suite_cut_short(suite, "standard output could not be written");
    if (!json) {
        report_summary(suite, stdout);
    }
    return !json || report_json(suite, stdout) || fail(error, "out of memory");
}

static int run_suite(const ConformOptions *options, Junit *junit)
{
    Error error;
    const char *name = way_name(&options->suite.way);
    Suite *suite = suite_open(&options->suite, &error);
    if (!suite && live_interrupted()) {
        fail_at(&error, name, 0, "interrupted before the first check");
    }
    bool ran = suite && run_checks(suite, options->json, &error);
    int status = !ran ? complain(&error)
                 : suite_count(suite, VERDICT_FAIL) > 0 || (suite->cut_short && !ferror(stdout))
                     ? EXIT_FAILED
                     : EXIT_PASSED;
    if (junit && ran) {
        report_junit(suite, junit);
    } else if (junit) {
        junit_add(junit, name, JUNIT_ERROR, error.text, "");
    }
    suite_close(suite);
    return status;
}

static int run(const ConformOptions *options)
{
    Error error;
    Junit *junit = NULL;
    live_catch_signals();
    if (options->junit_path) {
        junit = junit_open(options->junit_path, "segsim conform", &error);
        if (!junit) {
            return complain(&error);
        }
    }
    int status = run_suite(options, junit);
    return !junit || junit_finish(junit, &error) ? status : complain(&error);
}

static const char *usage_problem(const ConformOptions *options, Error *error)
{
    const SuiteOptions *suite = &options->suite;
    LinkMcu mcu = suite->mcu;
    mcu.pin_time = suite->intent.pin_time.most;
    int jobs = way_count(&suite->way) + (options->starter != NULL) + options->list;
    return jobs != 1 ? "give one of: -- COMMAND, --sketch, --sdk, --python, --init or --list"
           : (options->starter || way_has_mcu(&suite->way)) && !suite->board.chips[0].model
               ? "no chip is named; add --chip (`segsim chips` lists them)"
           : !*suite->trace_folder                 ? "--traces needs a folder's name"
           : options->arduino && !options->starter ? "--arduino goes with --init"
           : options->junit_path && strcmp(options->junit_path, "-") == 0
               ? "standard output is taken by the report; name a file for --junit"
           : !way_check(&suite->way, &mcu, error) ? error->text
                                                  : NULL;
}

int command_conform(int argc, char **argv)
{
    ConformOptions options = conform_options_defaults();
    const Syntax syntax = {
        "conform",
        "[OPTION...] (-- COMMAND... | --sketch PATH | --sdk NAME | --python FILE | --init FILE | "
        "--list)",
        "Tells whether a driver is right, and what to fix. COMMAND is a short adapter around the "
        "unchanged driver; --init writes one to fill in.",
        "  segsim conform --init adapter.c --chip aip16c22\n"
        "  segsim conform --chip aip16c22 --vdd 3.0..3.6 --junit report.xml -- ./conform-adapter\n"
        "  segsim conform --chip vk0256c --sketch adapter.ino --library MyLcd --only 'pixels.*'\n"
        "  segsim conform --chip ht1621 --panel pdc-6x1 --python adapter.py\n",
        {adapter_options(&options), adapter_way_options(&options.suite.way),
         mcu_options(&options.suite.mcu), wiring_options(&options.suite.board),
         intent_options(&options), check_options(&options)}};
    Operands words;
    int status = EXIT_PASSED;
    if (!arguments_parse(&syntax, argc, argv, &words, &status)) {
        return status;
    }
    Error error;
    options.suite.way.command = words.count > 0 ? words.items : NULL;
    const char *problem = usage_problem(&options, &error);
    if (problem) {
        return usage_error(&syntax, "%s", problem);
    }
    if (options.list) {
        report_checks(stdout);
        return EXIT_PASSED;
    }
    return options.starter ? write_starter(&options) : run(&options);
}
