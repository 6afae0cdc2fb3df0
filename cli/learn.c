#include "cli/command.h"

#include "cli/options.h"
#include "cli/playing.h"
#include "io/output.h"
#include "panels/art.h"
#include "panels/learn/labels_file.h"
#include "panels/learn/learn.h"
#include "panels/panel_file.h"
#include "run/readings.h"
#include "run/reports/prose.h"
#include "sim/phrase.h"

#include <string.h>
#include <sys/stat.h>

/* A label's time may have been rounded down from that of the change. */
#define ROUNDING TIME_US
/* A recording may stop at the last write, while the glass goes on showing it. */
#define AFTERGLOW TIME_S

/* Times the settling time: longer than any redraw. */
enum { LONG_BLUR = 4 };

typedef struct {
    ReplayOptions replay;
    const char *shows;
    const char *output;
    SimTime settling;
} Request;

/* Follows the glass, and gives each frame to the moments and to the labels that fall in it. */
typedef struct {
    const Run *run;
    Moments *moments;
    Labels *labels; /* or NULL */
    SimTime since;
    Sight sight;
} Watch;

static void end_frame(Watch *watch, SimTime end, SimTime labels_end)
{
    if (watch->since != TIME_NEVER) {
        moments_add(watch->moments, watch->since, end, &watch->sight);
    }
    for (size_t i = 0; watch->since != TIME_NEVER && watch->labels && i < watch->labels->count;
         i++) {
        SimTime time = watch->labels->times[i] + ROUNDING;
        if (time >= watch->since && time < labels_end) {
            watch->labels->items[i].sight = watch->sight;
        }
    }
}

static void on_reading(void *context, size_t chip, SimTime time, const Sight *sight)
{
    Watch *watch = context;
    if (chip == 0) {
        time -= watch->run->epoch;
        end_frame(watch, time, time);
        watch->since = time;
        watch->sight = *sight;
    }
}

static bool check_times(const Watch *watch, const char *file, SimTime end, Error *error)
{
    for (size_t i = 0; watch->labels && i < watch->labels->count; i++) {
        if (watch->labels->times[i] > end + AFTERGLOW) {
            return fail_at(
                error, file, watch->labels->items[i].row,
                "%s s is past the end of the recording, at %s; a bare time is in seconds",
                label_time_text(watch->labels->times[i]).text, time_text(end).text);
        }
    }
    return true;
}

static bool watch_replay(Replay *replay, const Request *request, Watch *watch, Error *error)
{
    Run *run = replay_run(replay);
    if (run->board.config.chip_count != 1) {
        return fail_at(error, run->name, 0, "a panel is learnt on one chip; name it with --chip");
    }
    if (!replay_play_prelude(replay, error)) {
        return false;
    }
    watch->run = run;
    Readings *readings = readings_open(&run->board, on_reading, watch);
    if (!readings) {
        return fail(error, "out of memory");
    }
    readings_set_settling(readings, request->settling);
    bool played = playing_play(replay, false, error);
    if (readings_longest_blur(readings) > LONG_BLUR * request->settling) {
        fprintf(stderr, "The glass kept changing for %s; if that hides readings, lower --settle.\n",
                time_text(readings_longest_blur(readings)).text);
    }
    readings_close(readings);
    SimTime end = run->board.sim.now - run->epoch;
    end_frame(watch, end, TIME_NEVER);
    playing_print_remarks(run);
    if (played && pixels_count(moments_lit(watch->moments)) == 0) {
        return fail_at(error, run->name, 0,
                       "the glass never shows anything, and `segsim replay` says why; if the "
                       "capture starts after the chip was set up, add --prelude");
    }
    return played && check_times(watch, request->shows, end, error);
}

static Labels *load_labels(const char *path, Error *error)
{
    Input *input = input_open(path, error);
    Labels *labels = input ? labels_read(input, error) : NULL;
    input_close(input);
    return labels;
}

/* Labels take an evening to type, and a panel many labels. */
static bool spare_work(const char *path, Error *error)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode)) {
        return true;
    }
    FILE *stream = fopen(path, "r");
    bool blank = true;
    for (char line[256]; stream && blank && fgets(line, sizeof line, stream);) {
        const char *rest = line + strcspn(line, ",");
        blank = strcmp(line, "time,text,lit\n") == 0 || strcmp(rest, ",,\n") == 0;
    }
    if (stream) {
        fclose(stream);
    }
    return blank || fail_at(error, path, 0,
                            "a blank labels file would replace this; to learn from labels, give "
                            "them to --shows, and else remove the file");
}

static bool write_blank_labels(const Moments *moments, const char *path, Error *error)
{
    Chosen chosen;
    if (!moments_choose_first(moments, &chosen)) {
        return fail(error, "out of memory");
    }
    SimTime times[MAX_CHOSEN];
    for (size_t i = 0; i < chosen.count; i++) {
        times[i] = moment_time(chosen.items[i]);
    }
    Output *output = output_open(path, error);
    if (!output) {
        return false;
    }
    labels_write_blank(output_stream(output), times, chosen.count);
    if (!output_commit(output, error)) {
        return false;
    }
    char advice[256];
    snprintf(advice, sizeof advice,
             "The %zu moment%s that tell most, of %zu frames. Fill in what the display read at "
             "each, with a space for a blank digit and any icons under lit, and then give the file "
             "to --shows.",
             chosen.count, plural(chosen.count), moments_count(moments));
    prose_wrap(stderr, "", advice);
    return true;
}

static void print_notes(FILE *stream, const Lesson *lesson, NoteKind kind, const char *file)
{
    static const char *const titles[] = {
        [NOTE_CONTRADICTION] = "error: ", [NOTE_OPEN] = "open:  ", [NOTE_TAKEN] = "note:  "};
    for (const Note *note = lesson->notes; note < lesson->notes + lesson->note_count; note++) {
        Error line;
        if (note->kind != kind) {
            continue;
        }
        if (note->row) {
            fail_at(&line, file, note->row, "row %ld: %s", note->row, note->text);
        } else if (note->time != TIME_NEVER) {
            fail(&line, "%s; try %s s", note->text, label_time_text(note->time).text);
        } else {
            fail(&line, "%s", note->text);
        }
        /* Wrapping would lose the spaces that stand for blank digits. */
        fprintf(stream, "%s%s\n", titles[kind], line.text);
    }
}

static void print_lesson(FILE *stream, const Lesson *lesson, const Labels *labels, const char *file)
{
    if (lesson->panel) {
        fprintf(stream, "%zu of %zu digit%s settled, from %zu label%s\n\n", lesson->settled_digits,
                lesson->digit_count, plural(lesson->digit_count), labels->count,
                plural(labels->count));
        Sight sight = {0};
        panel_wired(lesson->panel, sight.lit);
        panel_art(stream, "  ", lesson->panel, &sight);
    } else {
        fputs("Nothing is settled, so there is no panel.\n", stream);
    }
    fputs(lesson->note_count ? "\n" : "", stream);
    print_notes(stream, lesson, NOTE_TAKEN, file);
    print_notes(stream, lesson, NOTE_OPEN, file);
    print_notes(stream, lesson, NOTE_CONTRADICTION, file);
    if (lesson->next_count > 0) {
        fputs("\nTo be sure of more, add these rows to the labels and fill them in:\n", stream);
    }
    for (size_t i = 0; i < lesson->next_count; i++) {
        fprintf(stream, "%s,\n", label_time_text(lesson->next[i]).text);
    }
}

static int learn_panel(const Watch *watch, const Request *request, Error *error)
{
    const Labels *labels = watch->labels;
    Lesson *lesson = learn(watch->moments, labels->items, labels->count, request->shows, error);
    if (!lesson) {
        return complain(error);
    }
    bool piped = request->output && strcmp(request->output, "-") == 0;
    print_lesson(piped ? stderr : stdout, lesson, labels, request->shows);
    int status =
        !lesson->panel || lesson->contradicted || lesson->wants_labels ? EXIT_FAILED : EXIT_PASSED;
    if (lesson->panel && request->output) {
        panel_name_after(lesson->panel, piped ? "learnt" : request->output);
        status = panel_save(lesson->panel, request->output, error) ? status : complain(error);
    }
    lesson_free(lesson);
    return status;
}

static bool prepare(const Request *request, Watch *watch, Error *error)
{
    if (!watch->moments) {
        return fail(error, "out of memory");
    }
    if (!request->shows) {
        return !request->output || spare_work(request->output, error);
    }
    watch->labels = load_labels(request->shows, error);
    return watch->labels &&
           (watch->labels->count > 0 ||
            fail_at(error, request->shows, 0, "no row says what the display read; fill in `text`"));
}

static int learn_from(const char *path, Request *request)
{
    Error error;
    Watch watch = {.moments = moments_create(), .since = TIME_NEVER};
    Replay *replay =
        prepare(request, &watch, &error) ? playing_open(path, &request->replay, &error) : NULL;
    bool watched = replay && watch_replay(replay, request, &watch, &error);
    int status = EXIT_PASSED;
    if (watched && watch.labels) {
        status = learn_panel(&watch, request, &error);
    } else if (!watched || !write_blank_labels(watch.moments,
                                               request->output ? request->output : "-", &error)) {
        status = complain(&error);
    }
    replay_close(replay);
    labels_free(watch.labels);
    moments_free(watch.moments);
    return status;
}

int command_learn(int argc, char **argv)
{
    static const Option options[] = {
        {"--shows", "LABELS", "A CSV file headed time,text or time,text,lit: what the display read",
         take_text, offsetof(Request, shows)},
        {"-o|--output", "FILE", "The panel; with no --shows, a labels file to fill in", take_output,
         offsetof(Request, output)},
        {"--settle", "TIME", "A picture that lasts less is part of a redraw (default: 25ms)",
         take_time, offsetof(Request, settling)},
        {0},
    };
    Request request = {.settling = USUAL_SETTLING};
    const Syntax syntax = {
        "learn",
        "FILE [--shows LABELS] [-o FILE] [OPTION...]",
        "Works out which pixel is which stroke, point and icon of an unknown glass, from a capture "
        "or trace and what the display read at some moments. The exit status is 1 if a label "
        "contradicts the others, or if more labels from this recording would settle more.",
        "  segsim learn meter.sr -o labels.csv\n"
        "  segsim learn meter.sr --shows labels.csv -o meter.json\n",
        {{"Learning", options, &request},
         board_options(&request.replay.setup),
         capture_options(&request.replay)}};
    Operands files;
    int status = EXIT_PASSED;
    if (!arguments_parse(&syntax, argc, argv, &files, &status)) {
        return status;
    }
    if (files.count != 1) {
        return usage_error(&syntax, "name one capture or trace to learn from");
    }
    return learn_from(files.items[0], &request);
}
