#include "run/run.h"

#include "io/path.h"
#include "io/utf8.h"
#include "panels/panel_file.h"
#include "run/unreadable.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Gives the cause now in `error` the place where the chip is described. */
static bool blame(const Run *run, const Setup *setup, size_t chip, Error *error)
{
    fail_at(error, setup->file ? setup->file : run->name, setup->chips[chip].line, "%s",
            error->text);
    return false;
}

static void note_source(char *source, const char *name, const char *named_in)
{
    path_beside(named_in, name, source);
    bool is_builtin = panel_builtin_named(name);
    char *absolute = is_builtin ? NULL : realpath(source, NULL);
    if (absolute || is_builtin) {
        snprintf(source, MAX_PATH_TEXT, "%s", absolute ? absolute : name);
    }
    free(absolute);
}

static PanelHints keep_hints(KeptHints *kept, const ChipSetup *chip)
{
    PanelHints hints = chip->hints;
    if (hints.wiring) {
        note_source(kept->wiring, hints.wiring, chip->wiring_named_in);
        hints.wiring = kept->wiring;
    }
    snprintf(kept->lettering, sizeof kept->lettering, "%s", hints.lettering ? hints.lettering : "");
    snprintf(kept->encoding, sizeof kept->encoding, "%s", hints.encoding ? hints.encoding : "");
    snprintf(kept->sheet, sizeof kept->sheet, "%s", hints.sheet ? hints.sheet : "");
    return hints;
}

static bool add_chip(Run *run, const Setup *setup, BoardConfig *config, Error *error)
{
    size_t index = config->chip_count++;
    const ChipSetup *chip = &setup->chips[index];
    const ChipPackage *package = setup_find_package(chip->model, chip->package, error);
    if (!package) {
        return blame(run, setup, index, error);
    }
    config->chips[index] = (ChipConfig){.model = chip->model,
                                        .package = package,
                                        .oscillator = chip->oscillator,
                                        .test2_high = chip->test2_high,
                                        .sa0 = chip->sa0,
                                        .subaddress = chip->subaddress};
    if (!chip->panel) {
        return true;
    }
    PanelHints hints = keep_hints(&run->panel_hints[index], chip);
    Panel *panel =
        panel_load_with(chip->panel, chip->panel_named_in, &hints, chip->model, package, error);
    if (!panel) {
        return chip->panel_named_in ? blame(run, setup, index, error) : false;
    }
    config->panels[index] = run->panels[index] = panel;
    note_source(run->panel_sources[index], chip->panel, chip->panel_named_in);
    if (panel->origin != PANEL_DRAWN) {
        run_remark(run, "%s: %s", chip->panel, panel->note);
    }
    return true;
}

static bool build_board(Run *run, const Setup *setup, Error *error)
{
    if (setup->chip_count == 0 && !setup->bus_only) {
        return fail_at(error, run->name, 0,
                       "no chip is named; add --chip (`segsim chips` lists them)");
    }
    BoardConfig config = {.protocol = setup->protocol,
                          .vdd = setup->vdd,
                          .has_vlcd = setup->has_vlcd,
                          .vlcd = setup->vlcd,
                          .oscin = setup->oscin,
                          .seed = setup->seed,
                          .powered_for = setup->powered_for,
                          .wiring = setup->wiring,
                          .devices = setup->devices};
    while (config.chip_count < setup->chip_count) {
        if (!add_chip(run, setup, &config, error)) {
            return false;
        }
    }
    if (!setup->has_vdd && config.chip_count > 0) {
        config.vdd = config.chips[0].model->power.default_vdd;
    }
    if (board_config_problem(&config, error->text, sizeof error->text)) {
        return blame(run, setup, 0, error);
    }
    board_init(&run->board, &config);
    return true;
}

Run *run_create(const char *name, const Setup *setup, Error *error)
{
    Run *run = calloc(1, sizeof *run);
    if (!run) {
        fail_at(error, name, 0, "out of memory");
        return NULL;
    }
    snprintf(run->name, sizeof run->name, "%s", name);
    utf8_make_printable(run->name);
    if (!build_board(run, setup, error)) {
        run_free(run);
        return NULL;
    }
    board_observe(&run->board, reads_observer(&run->reads));
    run->clock = setup->clock ? setup->clock : HOST_DEFAULT_CLOCK;
    host_init(&run->host, board_host_port(&run->board), run->board.config.protocol);
    host_set_clock(&run->host, run->clock);
    return run;
}

void run_free(Run *run)
{
    if (run) {
        for (size_t i = 0; i < MAX_CHIPS; i++) {
            panel_free(run->panels[i]);
        }
        free(run->beside);
        reads_free(&run->reads);
        free(run);
    }
}

void run_remark(Run *run, const char *format, ...)
{
    if (run->remark_count < MAX_REMARKS) {
        char *text = run->remarks[run->remark_count++].text;
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(text, sizeof run->remarks[0].text, format, arguments);
        va_end(arguments);
        utf8_make_printable(text);
    }
}

void run_conclude(Run *run)
{
    board_conclude(&run->ended, &run->board);
    unreadable_check(&run->ended);
    Findings *findings = &run->ended.sim.findings;
    /* Messages quote names from the user's files, and may have been cut inside a character. */
    for (size_t i = 0; i < findings->count; i++) {
        utf8_make_printable(findings->items[i].message);
        utf8_make_printable(findings->items[i].hint);
    }
}

bool policy_fails(const Policy *policy, const Finding *finding)
{
    return !policy->allowed[finding->rule] &&
           finding->severity >= (policy->strict ? SEVERITY_WARNING : SEVERITY_ERROR);
}

bool run_passed(const Run *run)
{
    const Findings *findings = &run->ended.sim.findings;
    for (size_t i = 0; i < findings->count; i++) {
        if (policy_fails(&run->policy, &findings->items[i])) {
            return false;
        }
    }
    return true;
}
