/* JSON and JSON Lines traces, played, reported and written out again. */

#include "fuzz.h"
#include "io/limits.h"
#include "io/text.h"
#include "panels/panel_file.h"
#include "run/reports/json_report.h"
#include "run/reports/listing.h"
#include "run/reports/text_report.h"

#include "traces/json/step.h"
#include "traces/json/trace.h"

#include <string.h>

/* A legal trace may take minutes, which a fuzzer would call a hang. */
enum { MOST_WORK = 20000 };

static bool is_quick(const JsonContext *context, const char *text, const Run *run)
{
    cJSON *json = json_parse(context, text, 1);
    const cJSON *list = json_get(json, "steps");
    Step step = {0};
    if (json_get(json, "segsim") && list) {
        steps_parse(context, list, run, &step.body, &step.cost);
        step_free(&step);
    } else if (json && step_parse(context, json, run, &step)) {
        step_free(&step);
    }
    cJSON_Delete(json);
    return step.cost.steps + step.cost.words < MOST_WORK;
}

static bool all_is_quick(char *text, const Run *run)
{
    Error error;
    JsonContext context = {"fuzz", &error};
    bool quick = is_quick(&context, text, run);
    for (char *line = strtok(text, "\r\n"); line && quick; line = strtok(NULL, "\r\n")) {
        quick = is_quick(&context, line, run);
    }
    return quick;
}

static void play(Trace *trace, Run *run)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    Listing listing = {
        .run = run, .stream = stream, .json = run->board.config.seed % 2, .explain = true};
    Error error;
    listing_start(&listing);
    bool played = trace_play(trace, run, (Progress){0}, &error);
    listing_finish(&listing);
    if (played) {
        run_conclude(run);
        text_report_write(run, stream);
        long start = ftell(stream);
        json_report_write(run, stream);
        fflush(stream);
        cJSON *report = cJSON_Parse(text + start);
        REQUIRE(report && !strchr(text, '\033'));
        cJSON_Delete(report);
    }
    fclose(stream);
    free(text);
}

/* A trace may name any file as its panel, and the fuzzer is to read none. */
static void keep_only_builtin_panels(Setup *setup)
{
    for (size_t i = 0; i < MAX_CHIPS; i++) {
        if (setup->chips[i].panel && !panel_builtin_named(setup->chips[i].panel)) {
            setup->chips[i].panel = NULL;
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Error error;
    Input *input = input_from_memory("fuzz", data, size, &error);
    Trace *trace = trace_sniff(input) ? trace_open(input, &error) : NULL;
    if (trace) {
        Setup setup = *trace_setup(trace);
        keep_only_builtin_panels(&setup);
        Run *run = run_create("fuzz", &setup, &error);
        char *text = text_read_all(input, LIMIT_JSON_BYTES, &error);
        if (run && text && all_is_quick(text, run)) {
            play(trace, run);
        }
        free(text);
        run_free(run);
    }
    trace_close(trace);
    input_close(input);
    return 0;
}
