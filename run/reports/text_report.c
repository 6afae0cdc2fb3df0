#include "run/reports/text_report.h"

#include "board/glass.h"
#include "panels/art.h"
#include "panels/panel_file.h"
#include "run/reports/all_clear.h"
#include "run/reports/drive_levels.h"
#include "run/reports/prose.h"
#include "sim/phrase.h"

#include <inttypes.h>
#include <string.h>

enum { LABEL_WIDTH = 10, RAM_COLUMNS = 16, READS_SHOWN = 4 };

static void label(FILE *stream, const char *name)
{
    fprintf(stream, "  %-*s", LABEL_WIDTH, name);
}

static void write_heading(const Run *run, FILE *stream)
{
    bool colour = prose_has_colour(stream);
    uint64_t transfers = run->ended.bus.transfers;
    fprintf(stream, "%s%s%s: %" PRIu64 " transfer%s, ending at %s\n",
            prose_style(colour, STYLE_BOLD), run->name, prose_style(colour, STYLE_PLAIN), transfers,
            plural(transfers), time_text(board_now(&run->board) - run->epoch).text);
    if (run->cut_short) {
        fprintf(stream, "  cut short: %s\n", run->cut_short);
    }
    for (size_t i = 0; i < run->remark_count; i++) {
        prose_wrap(stream, "  ", run->remarks[i].text);
    }
}

static void write_glass(const Board *board, size_t index, FILE *stream)
{
    const Chip *chip = &board->chips[index];
    const Panel *panel = board->config.panels[index];
    Error ignored;
    Panel *matrix = panel ? NULL : panel_matrix(chip->model, chip->package, &ignored);
    if (panel || matrix) {
        Sight sight;
        board_sight(board, index, &sight);
        panel_art(stream, "  ", panel ? panel : matrix, &sight);
    }
    panel_free(matrix);
    char text[MAX_PANEL_TEXT];
    if (board_text(board, index, text, sizeof text)) {
        label(stream, "text");
        fprintf(stream, "\"%s\"\n", text);
    }
}

static void write_drive(const Board *board, size_t index, FILE *stream)
{
    const Chip *chip = &board->chips[index];
    ChipStatus status = chip_status(chip);
    label(stream, "display");
    fprintf(stream, "%s; ",
            status.display       ? "on"
            : chip->mode.enabled ? "frozen"
            : status.powered     ? "off"
                                 : "unpowered");
    if (status.duty > 1) {
        fprintf(stream, "1/%u duty, 1/%u bias", status.duty, status.bias);
    } else {
        fputs("static drive", stream);
    }
    fprintf(stream, ", %s frames", frequency_text(status.frame_hz).text);
    if (status.blink_hz > 0) {
        fprintf(stream, ", blinking at %s", frequency_text(status.blink_hz).text);
    }
    fputs(chip->mode.show == SHOW_ALL_ON    ? ", all pixels forced on\n"
          : chip->mode.show == SHOW_ALL_OFF ? ", all pixels forced off\n"
                                            : "\n",
          stream);

    DriveLevels levels = drive_levels(board, index);
    label(stream, "drive");
    fprintf(stream, "%.2f V", status.vop);
    if (status.display && levels.weakest_on >= 0) {
        fprintf(stream, ", on pixels %.2f V RMS", levels.weakest_on);
    }
    if (status.display && levels.strongest_off >= 0) {
        fprintf(stream, ", off pixels %.2f V RMS", levels.strongest_off);
    }
    fputc('\n', stream);
    label(stream, "supply");
    fprintf(stream, "%.2f V, %s %.3g uA with no load\n", volts(chip->power.supplies.vdd),
            status.current_is_assumed   ? "assumed to be about"
            : status.current_is_maximum ? "at most"
                                        : "typically",
            status.current_ua);
    if (status.tone_hz > 0) {
        label(stream, "buzzer");
        fprintf(stream, "%s\n", frequency_text(status.tone_hz).text);
    }
    if (chip->model->has_irq) {
        label(stream, "/IRQ");
        fprintf(stream, "%s\n", chip_irq(chip, board_now(board), NULL) ? "high" : "low");
    }
}

static void write_ram(const Chip *chip, FILE *stream)
{
    for (unsigned address = 0; address < chip->model->ram_cells; address++) {
        if (address % RAM_COLUMNS == 0) {
            fputs(address ? "\n" : "", stream);
            label(stream, address ? "" : "RAM");
            fprintf(stream, "%02X:", address);
        }
        Cell cell = {chip->ram[address], chip->undefined[address]};
        fprintf(stream, " %s", chip_cell_text(chip->model->cell_bits, cell).text);
    }
    fputc('\n', stream);
    label(stream, "pointer");
    fprintf(stream, "%02XH\n", chip->pointer);
}

static void write_margins(const TimingChecker *timing, FILE *stream)
{
    bool colour = prose_has_colour(stream);
    bool any = false;
    for (TimingParameter parameter = 0; parameter < TIMING_COUNT; parameter++) {
        const TimingMargin *margin = &timing->margins[parameter];
        if (!margin->seen) {
            continue;
        }
        if (!any) {
            label(stream, "timing");
            fprintf(stream, "%-22s %10s %10s %11s\n", "", "worst", "limit", "margin");
            any = true;
        }
        SimTime slack = margin->measured - margin->limit;
        label(stream, "");
        fprintf(stream, "%s%-13s %-8s %10s %10s %11s%s\n",
                prose_style(colour, slack < 0 ? STYLE_YELLOW : STYLE_PLAIN),
                timing_parameter_name(parameter), timing->table->limits[parameter].symbol,
                time_text(margin->measured).text, time_text(margin->limit).text,
                time_text(slack).text, prose_style(colour, STYLE_PLAIN));
    }
}

static void write_chip(const Board *board, size_t index, FILE *stream)
{
    const Chip *chip = &board->chips[index];
    fputc('\n', stream);
    if (board->config.chip_count > 1) {
        fprintf(stream, "Chip %zu: ", index);
    }
    fprintf(stream, "%s (%s)", chip->model->title, chip->package->name);
    if (chip->model->cascades) {
        fprintf(stream, " at 0x%02X, subaddress %u", chip->address, chip->subaddress);
    }
    fputc('\n', stream);
    write_glass(board, index, stream);
    write_drive(board, index, stream);
    write_ram(chip, stream);
    write_margins(board_timing(board, index), stream);
}

static void write_reads(const Reads *reads, FILE *stream)
{
    size_t count = reads_count(reads);
    size_t first = count > READS_SHOWN ? count - READS_SHOWN : 0;
    if (count > 0) {
        fprintf(stream, first ? "\nThe last reads, of %" PRIu64 "\n" : "\nReads\n", reads->total);
    }
    for (size_t i = first; i < count; i++) {
        fprintf(stream, "  %.*s%s\n", PROSE_WIDTH - 7, reads_at(reads, i),
                strlen(reads_at(reads, i)) > PROSE_WIDTH - 7 ? " ..." : "");
    }
}

void text_report_finding(const Run *run, const Finding *finding, FILE *stream)
{
    static const Style styles[] = {[SEVERITY_NOTE] = STYLE_BOLD,
                                   [SEVERITY_WARNING] = STYLE_YELLOW,
                                   [SEVERITY_ERROR] = STYLE_RED};
    bool colour = prose_has_colour(stream);
    fprintf(stream, "%s%s %s%s at %s", prose_style(colour, styles[finding->severity]),
            severity_name(finding->severity), rule_info(finding->rule)->name,
            prose_style(colour, STYLE_PLAIN), time_text(finding->time - run->epoch).text);
    if (finding->transfer > 0) {
        fprintf(stream, ", transfer %" PRIu64, finding->transfer);
    }
    if (run->board.config.chip_count > 1 && finding->chip != NO_CHIP) {
        fprintf(stream, ", chip %d", finding->chip);
    }
    if (finding->count > 1) {
        fprintf(stream, ", %" PRIu64 " times", finding->count);
    }
    fputs(run->policy.allowed[finding->rule] ? " (allowed)\n" : "\n", stream);
    size_t failures = finding->rule == RULE_EXPECT_FAILED ? run->failure_count : 0;
    for (size_t i = 0; i < failures; i++) {
        prose_wrap(stream, "  ", run->failures[i].text);
    }
    if (failures == 0) {
        prose_wrap(stream, "  ", finding->message);
    }
    prose_wrap(stream, "  hint: ", finding->hint);
}

static void write_verdict(const Run *run, FILE *stream)
{
    const Findings *findings = &run->ended.sim.findings;
    fputc('\n', stream);
    if (findings_count(findings, SEVERITY_NOTE) == findings->count) {
        prose_wrap(stream, "", all_clear(run).text);
    }
    bool colour = prose_has_colour(stream);
    bool passed = run_passed(run);
    fprintf(stream, "%s%s%s:", prose_style(colour, passed ? STYLE_GREEN : STYLE_RED),
            passed ? "PASS" : "FAIL", prose_style(colour, STYLE_PLAIN));
    for (int severity = SEVERITY_ERROR; severity >= SEVERITY_NOTE; severity--) {
        size_t count = findings_count(findings, (Severity)severity);
        fprintf(stream, " %zu %s%s%s", count, severity_name((Severity)severity), plural(count),
                severity == SEVERITY_NOTE ? "\n" : ",");
    }
}

void text_report_write(const Run *run, FILE *stream)
{
    const Board *board = &run->ended;
    write_heading(run, stream);
    for (size_t i = 0; i < board->config.chip_count; i++) {
        write_chip(board, i, stream);
    }
    write_reads(&run->reads, stream);
    for (size_t i = 0; i < board->sim.findings.count; i++) {
        fputc('\n', stream);
        text_report_finding(run, &board->sim.findings.items[i], stream);
    }
    write_verdict(run, stream);
}
