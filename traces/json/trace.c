#include "traces/json/trace.h"

#include "io/limits.h"
#include "io/text.h"
#include "traces/json/header.h"
#include "traces/json/step.h"

#include <stdlib.h>
#include <string.h>

enum { SNIFF_BYTES = 1024, STEPS_BETWEEN_REPORTS = 4096 };

static const char SPACE[] = " \t\r\n";

struct Trace {
    const char *name;
    cJSON *document; /* for JSON Lines, the header alone */
    TextReader *lines;
    Setup setup;
};

bool trace_sniff(Input *input)
{
    char start[SNIFF_BYTES];
    text_peek(input, start, sizeof start);
    const char *first = start + strspn(start, SPACE);
    /* A bare list of steps, or a trace under a comment, is not one but deserves to be told why. */
    return *first == '{' || strstr(first, "\"segsim\":") ||
           (*first == '[' && strchr("{[]", first[1 + strspn(first + 1, SPACE)]));
}

static bool next_filled_line(TextReader *lines, char **line, Error *error)
{
    do {
        if (!text_next_line(lines, line, error)) {
            return false;
        }
    } while (*line && !(*line)[strspn(*line, SPACE)]);
    return true;
}

/* JSON Lines opens with a line that is a whole object and has no steps. */
static bool open_as_lines(Trace *trace, Input *input)
{
    Error ignored;
    JsonContext context = {trace->name, &ignored};
    char *line = NULL;
    trace->lines = text_open(input, &ignored);
    if (trace->lines && next_filled_line(trace->lines, &line, &ignored) && line) {
        trace->document = json_parse(&context, line, text_line_number(trace->lines));
    }
    if (cJSON_IsObject(trace->document) && !json_get(trace->document, "steps")) {
        return true;
    }
    cJSON_Delete(trace->document);
    trace->document = NULL;
    if (trace->lines) {
        text_close(trace->lines);
        trace->lines = NULL;
    }
    return false;
}

static bool open_as_document(Trace *trace, Input *input, const JsonContext *context)
{
    char *text = text_read_all(input, LIMIT_JSON_BYTES, context->error);
    trace->document = text ? json_parse(context, text, 1) : NULL;
    free(text);
    if (cJSON_IsArray(trace->document)) {
        return json_fail(context, trace->document,
                         "a trace is an object: {\"segsim\": 1, \"chip\": ..., \"steps\": [...]}");
    }
    return trace->document != NULL;
}

Trace *trace_open(Input *input, Error *error)
{
    Trace *trace = calloc(1, sizeof *trace);
    if (!trace) {
        fail_at(error, input_name(input), 0, "out of memory");
        return NULL;
    }
    trace->name = input_name(input);
    JsonContext context = {trace->name, error};
    bool opened = (open_as_lines(trace, input) || open_as_document(trace, input, &context)) &&
                  header_parse(&context, trace->document, &trace->setup);
    if (opened && !trace->lines && !json_get(trace->document, "steps")) {
        opened = json_fail(&context, trace->document, "the trace has no \"steps\"");
    }
    if (!opened) {
        trace_close(trace);
        return NULL;
    }
    return trace;
}

void trace_close(Trace *trace)
{
    if (trace) {
        cJSON_Delete(trace->document);
        if (trace->lines) {
            text_close(trace->lines);
        }
        free(trace);
    }
}

const Setup *trace_setup(const Trace *trace)
{
    return &trace->setup;
}

static bool play_lines(Trace *trace, Player *player, Progress progress, Error *error)
{
    Cost total = {0};
    char *line = NULL;
    while (next_filled_line(trace->lines, &line, error)) {
        long number = text_line_number(trace->lines);
        if (!line) {
            return true;
        }
        if (!player_play_line(player, line, number, &total, NULL, error) ||
            (number % STEPS_BETWEEN_REPORTS == 0 &&
             !progress_report(progress, text_progress(trace->lines), error))) {
            return false;
        }
    }
    return false;
}

/* Every step is checked before the first is played. */
static bool play_document(const Trace *trace, Player *player, Progress progress, Error *error)
{
    JsonContext context = {trace->name, error};
    Cost total = {0};
    Steps steps;
    bool played =
        steps_parse(&context, json_get(trace->document, "steps"), player->run, &steps, &total);
    for (size_t i = 0; played && i < steps.count; i++) {
        played = player_play(player, &steps.items[i], error) &&
                 (i % STEPS_BETWEEN_REPORTS != 0 ||
                  progress_report(progress, (double)i / (double)steps.count, error));
    }
    steps_free(&steps);
    return played;
}

bool trace_play(Trace *trace, Run *run, Progress progress, Error *error)
{
    Player player = {.run = run, .file = trace->name, .origin = board_now(&run->board)};
    return trace->lines ? play_lines(trace, &player, progress, error)
                        : play_document(trace, &player, progress, error);
}
