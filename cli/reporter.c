#include "cli/reporter.h"

#include "board/glass.h"
#include "cli/command.h"
#include "cli/picture.h"
#include "io/guard.h"
#include "io/path.h"
#include "panels/panel_file.h"
#include "run/reports/json_report.h"
#include "run/reports/text_report.h"

#include <string.h>

OptionGroup report_options(Reporter *reporter)
{
    static const Option options[] = {
        {"--json", NULL, "Print the report as JSON, one line a run", take_flag,
         offsetof(Reporter, json)},
        {"--junit", "FILE", "Write a JUnit report", take_output, offsetof(Reporter, junit_path)},
        {"--png", "FILE", "Write a picture of the glass", take_output,
         offsetof(Reporter, png_path)},
        {"--gif", "FILE", "Write an animation of the glass", take_output,
         offsetof(Reporter, gif_path)},
        {"--waves", "FILE", "Write the bus pins, /IRQ and every COM and SEG as .vcd or .sr",
         take_output, offsetof(Reporter, waves_path)},
        {"--readings", "FILE", "Log what the display said, and when, as .csv or .jsonl",
         take_output, offsetof(Reporter, readings_path)},
        {"--settle", "TIME",
         "For that log: a picture that lasts less is part of a redraw (default: 25ms)", take_time,
         offsetof(Reporter, log.settling)},
        {0},
    };
    return (OptionGroup){"The report", options, reporter};
}

OptionGroup wave_range_options(Reporter *reporter)
{
    static const Option options[] = {
        {"--from", "TIME", "Where they start", take_signed_time, offsetof(Reporter, from)},
        {"--to", "TIME", "Where they end", take_signed_time, offsetof(Reporter, to)},
        {"--rate", "RATE", "The sample rate of a .sr file (default: one that keeps every edge)",
         take_frequency, offsetof(Reporter, sample_rate)},
        {0},
    };
    return (OptionGroup){"Waves and animations", options, reporter};
}

bool reporter_open(Reporter *reporter, const char *suite, Error *error)
{
    const char *outputs[] = {reporter->junit_path, reporter->png_path, reporter->gif_path,
                             reporter->waves_path, reporter->readings_path};
    for (size_t i = 0; i < LENGTH(outputs); i++) {
        if (outputs[i] && strcmp(outputs[i], "-") == 0) {
            return fail(error, "standard output is taken by the report; name a file instead of -");
        }
    }
    bool has_range = reporter->from != TIME_LONG_AGO || reporter->to != TIME_NEVER;
    if (((has_range && !reporter->gif_path) || reporter->sample_rate) && !reporter->waves_path) {
        return fail(error,
                    "--from, --to and --rate shape waves or an animation, and none are asked for");
    }
    if (reporter->from >= reporter->to) {
        return fail(error, "--to must be later than --from");
    }
    reporter->junit = reporter->junit_path ? junit_open(reporter->junit_path, suite, error) : NULL;
    return reporter->junit || !reporter->junit_path;
}

bool reporter_close(Reporter *reporter, Error *error)
{
    Junit *junit = reporter->junit;
    reporter->junit = NULL;
    if (junit && !guard_permits(reporter->junit_path, error)) {
        /* The run has said so already. */
        junit_discard(junit);
        return true;
    }
    return !junit || junit_finish(junit, error);
}

static bool start_readings(Reporter *reporter, Run *run, Error *error)
{
    reporter->readings = output_open(reporter->readings_path, error);
    if (!reporter->readings) {
        return false;
    }
    reporter->log.run = run;
    reporter->log.stream = output_stream(reporter->readings);
    reporter->log.json = path_has_suffix(reporter->readings_path, ".json .jsonl");
    return reading_log_start(&reporter->log, error);
}

static bool finish_readings(Reporter *reporter, Error *error)
{
    Output *output = reporter->readings;
    reporter->readings = NULL;
    reading_log_finish(&reporter->log);
    return !output || output_commit(output, error);
}

static bool start_film(Reporter *reporter, Run *run, SimTime from, SimTime to, Error *error)
{
    const Chip *chip = run->board.chips;
    if (run->board.config.chip_count == 0) {
        return fail_at(error, reporter->gif_path, 0, "there is no chip, so no glass to draw");
    }
    reporter->matrix = run->panels[0] ? NULL : panel_matrix(chip->model, chip->package, error);
    const Panel *panel = run->panels[0] ? run->panels[0] : reporter->matrix;
    reporter->film = panel ? film_start(&run->board, 0, panel, from, to, error) : NULL;
    return reporter->film != NULL;
}

static void drop_film(Reporter *reporter)
{
    film_free(reporter->film);
    panel_free(reporter->matrix);
    reporter->film = NULL;
    reporter->matrix = NULL;
}

static bool finish_film(Reporter *reporter, Error *error)
{
    if (!reporter->film) {
        return true;
    }
    const Footage *footage = film_finish(reporter->film, error);
    const PictureModule *module = footage ? picture_module(error) : NULL;
    bool saved = module && module->save_gif(reporter->gif_path, footage, error);
    if (saved && footage->is_cut) {
        fprintf(stderr, "The animation ends at its limit of %s; --from chooses a later stretch.\n",
                time_text(LONGEST_FILM).text);
    }
    drop_film(reporter);
    return saved;
}

bool reporter_watch(Reporter *reporter, Run *run, bool glass_pins, Error *error)
{
    SimTime from = time_max(reporter->from + run->epoch, board_now(&run->board));
    SimTime to = reporter->to == TIME_NEVER ? TIME_NEVER : reporter->to + run->epoch;
    if ((reporter->readings_path && !start_readings(reporter, run, error)) ||
        (reporter->gif_path && !start_film(reporter, run, from, to, error))) {
        return false;
    }
    if (!reporter->waves_path) {
        return true;
    }
    WavesRequest request = {.path = reporter->waves_path,
                            .from = from,
                            .to = to,
                            .glass_pins = glass_pins,
                            .sample_rate = reporter->sample_rate};
    reporter->waves = waves_open(&run->board, &request, error);
    return reporter->waves != NULL;
}

bool reporter_finish_waves(Reporter *reporter, const Run *run, Error *error)
{
    Waves *waves = reporter->waves;
    reporter->waves = NULL;
    return !waves || waves_finish(waves, &run->board, error);
}

static bool save_picture(const char *path, const Board *board, Error *error)
{
    GlassView views[MAX_CHIPS];
    Panel *matrices[MAX_CHIPS] = {NULL};
    size_t count = 0;
    for (; count < board->config.chip_count; count++) {
        const Chip *chip = &board->chips[count];
        const Panel *panel = board->config.panels[count];
        matrices[count] = panel ? NULL : panel_matrix(chip->model, chip->package, error);
        views[count].panel = panel ? panel : matrices[count];
        if (!views[count].panel) {
            break;
        }
        board_darkness(board, count, views[count].panel, views[count].darkness);
    }
    const PictureModule *module = count == board->config.chip_count ? picture_module(error) : NULL;
    bool saved = module && module->save_glass(path, views, count, error);
    for (size_t i = 0; i < MAX_CHIPS; i++) {
        panel_free(matrices[i]);
    }
    return saved;
}

bool reporter_report(Reporter *reporter, const Run *run, Error *error)
{
    if (!reporter_finish_waves(reporter, run, error) || !finish_readings(reporter, error) ||
        !finish_film(reporter, error) ||
        (reporter->png_path && !save_picture(reporter->png_path, &run->ended, error))) {
        return false;
    }
    if (reporter->junit) {
        junit_add_run(reporter->junit, run);
    }
    if (reporter->json) {
        return json_report_write(run, stdout) || fail(error, "out of memory");
    }
    fputs(reporter->run_count++ > 0 ? "\n" : "", stdout);
    text_report_write(run, stdout);
    return true;
}

int reporter_give_up(Reporter *reporter, const char *name, const Error *error)
{
    reading_log_finish(&reporter->log);
    drop_film(reporter);
    output_discard(reporter->readings);
    reporter->readings = NULL;
    if (reporter->waves) {
        waves_discard(reporter->waves);
        reporter->waves = NULL;
    }
    if (reporter->junit) {
        junit_add(reporter->junit, name, JUNIT_ERROR, error->text, "");
    }
    return complain(error);
}
