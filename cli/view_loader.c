#include "cli/view_loader.h"

#include "io/path.h"
#include "panels/panel_file.h"
#include "traces/captures/formats/formats.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

extern const EmbeddedFile EXAMPLES[];

typedef struct {
    ReplayOptions options;
    Replay *replay;
} Recorded;

static bool play_recorded(void *context, Progress progress, Error *error)
{
    return replay_play(((Recorded *)context)->replay, progress, error);
}

static void close_recorded(void *context)
{
    replay_close(((Recorded *)context)->replay);
    free(context);
}

/* The command line speaks of its own file and of captures, which cannot speak for themselves. An
 * example, or another trace that is dropped in, is shown as it is. */
static ReplayOptions options_for(const ViewFiles *files, const Request *request, bool is_trace)
{
    bool is_ours = files->path && strcmp(files->path, request->path) == 0;
    bool applies = !request->example && (is_ours || !is_trace || !files->path);
    ReplayOptions options = applies ? files->options : (ReplayOptions){0};
    if (request->chip) {
        options.setup.chip_count = 1;
        options.setup.chips[0].model = request->chip;
    }
    return options;
}

static void note_file(Opening *opening, const char *path, const char *named_in)
{
    if (path && !panel_builtin_named(path) && opening->file_count < MAX_WATCHED) {
        path_beside(named_in, path, opening->files[opening->file_count++]);
    }
}

static void note_panels(Opening *opening, const Setup *setup)
{
    for (size_t i = 0; i < MAX_CHIPS; i++) {
        note_file(opening, setup->chips[i].panel, setup->chips[i].panel_named_in);
    }
}

/* What the user can do about a file that would not open: choose a chip, or mend a panel. */
static void look_into_failure(const char *path, const ReplayOptions *options, Opening *opening)
{
    Error ignored;
    Input *input = input_open(path, &ignored);
    if (!input) {
        return;
    }
    Trace *trace = trace_sniff(input) ? trace_open(input, &ignored) : NULL;
    Setup setup = trace ? *trace_setup(trace) : (Setup){0};
    opening->any_chip = trace ? setup.chip_count == 0
                              : !trace_sniff(input) && format_detect(input, &ignored) != NULL;
    opening->lacks_chip = opening->any_chip && options->setup.chip_count == 0 && !options->prelude;
    setup_overlay(&setup, &options->setup);
    note_panels(opening, &setup);
    trace_close(trace);
    input_close(input);
}

static bool open_recorded(const ViewFiles *files, const Request *request, Opening *opening,
                          Error *error)
{
    const EmbeddedFile *example = request->example;
    Recorded *recorded = calloc(1, sizeof *recorded);
    if (!recorded) {
        return fail(error, "out of memory");
    }
    Input *input = example ? input_from_memory(example->name, example->text, example->size, error)
                           : input_open(request->path, error);
    if (!input) {
        free(recorded);
        return false;
    }
    bool is_trace = trace_sniff(input);
    recorded->options = options_for(files, request, is_trace);
    note_file(opening, recorded->options.prelude, NULL);
    recorded->replay = replay_open_input(input, &recorded->options, error);
    if (!recorded->replay) {
        look_into_failure(request->path, &recorded->options, opening);
        free(recorded);
        return false;
    }
    Run *run = replay_run(recorded->replay);
    for (size_t i = 0; i < MAX_CHIPS; i++) {
        note_file(opening, run->panels[i] ? run->panel_sources[i] : NULL, NULL);
    }
    opening->any_chip = !is_trace || request->chip;
    opening->feed = (Feed){run, recorded, .play = play_recorded, .close = close_recorded};
    return true;
}

static bool open_request(void *context, const Request *request, Opening *opening, Error *error)
{
    ViewFiles *files = context;
    bool standard = strcmp(request->path, "-") == 0;
    if (standard && !stream_identify(&files->stream, error)) {
        return false;
    }
    if (standard && files->stream.header) {
        ReplayOptions options = options_for(files, request, true);
        return stream_open(&files->stream, &options.setup, opening, error);
    }
    return open_recorded(files, request, opening, error);
}

Loader view_loader(ViewFiles *files)
{
    return (Loader){files, open_request, EXAMPLES};
}
