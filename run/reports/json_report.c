#include "run/reports/json_report.h"

#include "board/glass.h"
#include "io/json.h"
#include "run/reports/drive_levels.h"

#include <inttypes.h>
#include <math.h>

/* cJSON would print a large whole number with an exponent. */
static void add_integer(cJSON *object, const char *key, int64_t value)
{
    char digits[24];
    snprintf(digits, sizeof digits, "%" PRId64, value);
    cJSON_AddRawToObject(object, key, digits);
}

/* To a millionth, which hides the last bits of a product of decimals. */
static void add_real(cJSON *object, const char *key, double value)
{
    const double million = 1e6;
    cJSON_AddNumberToObject(object, key, round(value * million) / million);
}

static void append_string(cJSON *list, const char *text)
{
    cJSON_AddItemToArray(list, list ? cJSON_CreateString(text) : NULL);
}

cJSON *json_report_chip_state(const Board *board, size_t index)
{
    const Chip *chip = &board->chips[index];
    ChipStatus status = chip_status(chip);
    cJSON *object = cJSON_CreateObject();
    cJSON_AddStringToObject(object, "chip", chip->model->name);
    cJSON_AddStringToObject(object, "package", chip->package->name);
    cJSON_AddStringToObject(object, "ram", chip_ram_text(chip).text);
    cJSON_AddNumberToObject(object, "pointer", chip->pointer);
    cJSON_AddBoolToObject(object, "display", status.display);
    cJSON_AddNumberToObject(object, "duty", status.duty);
    cJSON_AddNumberToObject(object, "bias", status.bias);
    cJSON_AddNumberToObject(object, "frame_hz", status.frame_hz);
    cJSON_AddNumberToObject(object, "blink_hz", status.blink_hz);
    if (chip->has_tone) {
        cJSON_AddNumberToObject(object, "tone_hz", status.tone_hz);
    }
    add_real(object, "vop", status.vop);
    add_real(object, "vdd", volts(chip->power.supplies.vdd));
    add_real(object, "current_ua", status.current_ua);
    cJSON_AddBoolToObject(object, "current_is_maximum", status.current_is_maximum);
    cJSON *pixels = cJSON_AddArrayToObject(object, "pixels");
    for (unsigned com = 0; com < status.duty; com++) {
        append_string(pixels, chip_pixel_row(chip, com).text);
    }
    char text[MAX_PANEL_TEXT];
    if (board_text(board, index, text, sizeof text)) {
        cJSON_AddStringToObject(object, "text", text);
    }
    if (chip->model->has_irq) {
        cJSON_AddNumberToObject(object, "irq", chip_irq(chip, board_now(board), NULL));
    }
    return object;
}

static void add_margins(cJSON *list, const Run *run, const TimingChecker *timing)
{
    for (TimingParameter parameter = 0; parameter < TIMING_COUNT; parameter++) {
        const TimingMargin *margin = &timing->margins[parameter];
        if (!margin->seen) {
            continue;
        }
        cJSON *row = json_append_object(list);
        cJSON_AddStringToObject(row, "parameter", timing_parameter_name(parameter));
        cJSON_AddStringToObject(row, "symbol", timing->table->limits[parameter].symbol);
        cJSON_AddStringToObject(row, "rule", rule_info(timing_rule(parameter))->name);
        add_real(row, "worst_ns", (double)margin->measured / TIME_NS);
        add_real(row, "limit_ns", (double)margin->limit / TIME_NS);
        add_real(row, "margin_ns", (double)(margin->measured - margin->limit) / TIME_NS);
        add_integer(row, "time_ns", run_nanoseconds(run, margin->time));
    }
}

void json_report_add_levels(cJSON *object, const Board *board, size_t index)
{
    DriveLevels levels = drive_levels(board, index);
    if (levels.weakest_on >= 0) {
        add_real(object, "rms_on", levels.weakest_on);
    }
    if (levels.strongest_off >= 0) {
        add_real(object, "rms_off", levels.strongest_off);
    }
    add_real(object, "dc", levels.dc);
}

static cJSON *whole_chip(const Run *run, size_t index)
{
    const Board *board = &run->ended;
    cJSON *object = json_report_chip_state(board, index);
    json_report_add_levels(object, board, index);

    Setting settings[MAX_SETTINGS];
    size_t count = chip_settings(&board->chips[index], settings);
    cJSON *words = cJSON_AddObjectToObject(object, "settings");
    for (size_t i = 0; i < count; i++) {
        cJSON_AddStringToObject(words, settings[i].name, settings[i].value);
    }
    add_margins(cJSON_AddArrayToObject(object, "timing"), run, board_timing(board, index));
    return object;
}

static void add_finding(cJSON *object, const Run *run, const Finding *finding)
{
    cJSON_AddStringToObject(object, "rule", rule_info(finding->rule)->name);
    cJSON_AddStringToObject(object, "severity", severity_name(finding->severity));
    add_integer(object, "count", (int64_t)finding->count);
    add_integer(object, "time_ns", run_nanoseconds(run, finding->time));
    if (finding->transfer > 0) {
        add_integer(object, "transfer", (int64_t)finding->transfer);
    }
    if (finding->chip != NO_CHIP) {
        add_integer(object, "chip", finding->chip);
    }
    if (finding->unit) {
        add_real(object, "measured", finding->measured);
        add_real(object, "limit", finding->limit);
        cJSON_AddStringToObject(object, "unit", finding->unit);
    }
    if (run->policy.allowed[finding->rule]) {
        cJSON_AddTrueToObject(object, "allowed");
    }
    cJSON_AddStringToObject(object, "message", finding->message);
    cJSON_AddStringToObject(object, "hint", finding->hint);
    if (finding->rule == RULE_EXPECT_FAILED) {
        cJSON *failures = cJSON_AddArrayToObject(object, "failures");
        for (size_t i = 0; i < run->failure_count; i++) {
            append_string(failures, run->failures[i].text);
        }
    }
}

cJSON *json_report_finding(const Run *run, const Finding *finding)
{
    cJSON *object = cJSON_CreateObject();
    add_finding(object, run, finding);
    return object;
}

static void add_identified(cJSON *object, const Identified *identified)
{
    cJSON_AddStringToObject(object, "chip", identified->chip->name);
    cJSON *also = cJSON_AddArrayToObject(object, "also");
    for (size_t i = 0; i < identified->also_count; i++) {
        append_string(also, identified->also[i]->name);
    }
    cJSON_AddStringToObject(object, "why", identified->why);
    cJSON_AddBoolToObject(object, "doubtful", identified->doubtful);
}

bool json_report_write(const Run *run, FILE *stream)
{
    const Board *board = &run->ended;
    cJSON *report = cJSON_CreateObject();
    cJSON_AddNumberToObject(report, "segsim", REPORT_VERSION);
    cJSON_AddStringToObject(report, "file", run->name);
    cJSON_AddStringToObject(report, "verdict", run_passed(run) ? "pass" : "fail");
    if (run->cut_short) {
        cJSON_AddStringToObject(report, "cut_short", run->cut_short);
    }
    add_integer(report, "time_ns", run_nanoseconds(run, board_now(&run->board)));
    add_integer(report, "transfers", (int64_t)board->bus.transfers);
    if (run->identified.chip) {
        add_identified(cJSON_AddObjectToObject(report, "identified"), &run->identified);
    }
    cJSON *remarks = cJSON_AddArrayToObject(report, "remarks");
    for (size_t i = 0; i < run->remark_count; i++) {
        append_string(remarks, run->remarks[i].text);
    }
    cJSON *reads = cJSON_AddArrayToObject(report, "reads");
    for (size_t i = 0; i < reads_count(&run->reads); i++) {
        append_string(reads, reads_at(&run->reads, i));
    }
    cJSON *chips = cJSON_AddArrayToObject(report, "chips");
    for (size_t i = 0; chips && i < board->config.chip_count; i++) {
        cJSON_AddItemToArray(chips, whole_chip(run, i));
    }
    cJSON *findings = cJSON_AddArrayToObject(report, "findings");
    for (size_t i = 0; i < board->sim.findings.count; i++) {
        add_finding(json_append_object(findings), run, &board->sim.findings.items[i]);
    }

    char *text = cJSON_PrintUnformatted(report);
    if (text) {
        fprintf(stream, "%s\n", text);
    }
    cJSON_Delete(report);
    cJSON_free(text);
    return text != NULL;
}
