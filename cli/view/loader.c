#include "cli/view/loader.h"

#include "cli/view/firmware.h"
#include "cli/view/knobs.h"
#include "io/path.h"
#include "panels/panel_file.h"
#include "traces/captures/formats/formats.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

extern const EmbeddedFile EXAMPLES[];

typedef struct {
    Request request; /* which the options borrow from */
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
static bool options_for(const ViewFiles *files, const Request *request, bool is_trace,
                        ReplayOptions *options, Opening *opening, Error *error)
{
    char example[MAX_PATH_TEXT];
    bool is_ours = files->path && strcmp(files->path, request->path) == 0;
    bool applies = !request->example && (is_ours || !is_trace || !files->path);
    snprintf(example, sizeof example, "traces/examples/%s.json",
             request->example ? request->example->name : "");
    knobs_write_command(request,
                        (const char *[]){"view", request->example ? example : request->path, NULL},
                        applies, files->path ? files->path : "", opening);
    *options = applies ? files->options : (ReplayOptions){0};
    return knobs_apply(request, &options->setup, capture_options(options), error);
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
        note_file(opening, setup->chips[i].hints.wiring, setup->chips[i].wiring_named_in);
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
    bool names_none = trace ? setup.chip_count == 0
                            : !trace_sniff(input) && format_detect(input, &ignored) != NULL;
    opening->lacks_chip = names_none && options->setup.chip_count == 0 && !options->prelude;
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
    recorded->request = *request;
    if (!options_for(files, &recorded->request, is_trace, &recorded->options, opening, error)) {
        input_close(input);
        free(recorded);
        return false;
    }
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
        note_file(opening, *run->panel_hints[i].wiring ? run->panel_hints[i].wiring : NULL, NULL);
    }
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
        ReplayOptions options;
        return options_for(files, request, true, &options, opening, error) &&
               stream_open(&files->stream, &options.setup, opening, error);
    }
    if (firmware_is_named(request->path)) {
        return firmware_open(request, &files->options.setup, opening, error);
    }
    if (open_recorded(files, request, opening, error)) {
        return true;
    }
    Error ignored;
    Panel *panel =
        standard || request->example ? NULL : panel_load(request->path, NULL, NULL, NULL, &ignored);
    opening->is_panel = panel != NULL;
    panel_free(panel);
    return false;
}

Loader view_loader(ViewFiles *files)
{
    return (Loader){files, open_request, EXAMPLES};
}
