#include "cli/command.h"

#include "cli/conform_options.h"
#include "conform/reports/report.h"
#include "conform/starter.h"
#include "io/output.h"

#include <string.h>

static int write_starter(const ConformOptions *options)
{
    const ChipModel *model = options->suite.model;
    const char *path = options->starter;
    const char *extension = strrchr(path, '.');
    bool is_sketch = extension && strcmp(extension, ".ino") == 0;
    Error error;
    if (options->arduino && !is_sketch) {
        fail_at(&error, path, 0, "an Arduino adapter is a sketch, so its name must end in .ino");
        return complain(&error);
    }
    return starter_write(path, model, is_sketch, &error) &&
                   starter_explain(path, model, is_sketch, stdout, &error)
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
    if (!json) {
        report_summary(suite, stdout);
    }
    return !json || report_json(suite, stdout) || fail(error, "out of memory");
}

static int run_suite(const ConformOptions *options, Junit *junit)
{
    Error error;
    Suite *suite = suite_open(&options->suite, &error);
    bool ran = suite && run_checks(suite, options->json, &error);
    int status = !ran                                   ? complain(&error)
                 : suite_count(suite, VERDICT_FAIL) > 0 ? EXIT_FAILED
                                                        : EXIT_PASSED;
    if (junit && ran) {
        report_junit(suite, junit);
    } else if (junit) {
        junit_add(junit, options->suite.name, JUNIT_ERROR, error.text, "");
    }
    suite_close(suite);
    return status;
}

static int run_sketch(ConformOptions *options, Junit *junit)
{
    Error error;
    SketchBuild build;
    if (!sketch_build(&options->sketch, &build, &error)) {
        if (junit) {
            junit_add(junit, options->suite.name, JUNIT_ERROR, error.text, "");
        }
        return complain(&error);
    }
    char *command[] = {build.program, NULL};
    options->suite.command = command;
    int status = run_suite(options, junit);
    options->suite.command = NULL;
    sketch_discard(&build);
    return status;
}

static int run(ConformOptions *options)
{
    Error error;
    Junit *junit = NULL;
    const char *junit_path = options->junit_path;
    if (junit_path) {
        junit = output_spares(junit_path, options->suite.name, &error)
                    ? junit_open(junit_path, "segsim conform", &error)
                    : NULL;
        if (!junit) {
            return complain(&error);
        }
    }
    int status = options->sketch.path ? run_sketch(options, junit) : run_suite(options, junit);
    return !junit || junit_finish(junit, &error) ? status : complain(&error);
}

static const char *usage_problem(const ConformOptions *options, const Operands *words)
{
    int jobs = (words->count > 0) + (options->sketch.path != NULL) + (options->starter != NULL) +
               options->list;
    return jobs != 1 ? "give one of: -- COMMAND, --sketch, --init or --list"
           : (options->starter || options->sketch.path) && !options->suite.model
               ? "no chip is named; add --chip (`segsim chips` lists them)"
           : !*options->suite.trace_folder         ? "--traces needs a folder's name"
           : options->arduino && !options->starter ? "--arduino goes with --init"
           : options->sketch.library_count > 0 && !options->sketch.path
               ? "--library goes with --sketch"
           : options->junit_path && strcmp(options->junit_path, "-") == 0
               ? "standard output is taken by the report; name a file for --junit"
               : NULL;
}

int command_conform(int argc, char **argv)
{
    ConformOptions options = conform_options_defaults();
    const Syntax syntax = {
        "conform",
        "[OPTION...] (-- COMMAND... | --sketch PATH | --init FILE | --list)",
        "Tells whether a driver is right, and what to fix. COMMAND is a short adapter around the "
        "unchanged driver; --init writes one to fill in.",
        "  segsim conform --init adapter.c --chip aip16c22\n"
        "  segsim conform --chip aip16c22 --vdd 3.0..3.6 --junit report.xml -- ./conform-adapter\n"
        "  segsim conform --chip vk0256c --sketch adapter.ino --library MyLcd --only 'pixels.*'\n",
        {adapter_options(&options), intent_options(&options), check_options(&options)}};
    Operands words;
    int status = EXIT_PASSED;
    if (!arguments_parse(&syntax, argc, argv, &words, &status)) {
        return status;
    }
    const char *problem = usage_problem(&options, &words);
    if (problem) {
        return usage_error(&syntax, "%s", problem);
    }
    if (options.list) {
        report_checks(stdout);
        return EXIT_PASSED;
    }
    options.suite.command = words.items;
    options.suite.name = options.sketch.path ? options.sketch.path : words.items[0];
    return options.starter ? write_starter(&options) : run(&options);
}
