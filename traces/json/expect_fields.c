#include "traces/json/expect_fields.h"

#include "board/glass.h"
#include "io/suggest.h"
#include "run/reports/json_report.h"
#include "traces/json/cells.h"

#include <math.h>
#include <string.h>
#include <strings.h>

/* Rates and voltages may be written rounded. */
#define RELATIVE_TOLERANCE 0.005

static const ChipModel *model_of(const Claim *claim)
{
    return claim->run->board.config.chips[claim->chip].model;
}

static bool differs(const Claim *claim, const cJSON *actual, Error *mismatch)
{
    char *wanted = cJSON_PrintUnformatted(claim->expected);
    char *found = cJSON_PrintUnformatted(actual);
    fail(mismatch, "expected %s %.480s, but it is %s", claim->expected->string,
         wanted ? wanted : "", found ? found : "missing");
    cJSON_free(wanted);
    cJSON_free(found);
    return false;
}

static bool differs_from_text(const Claim *claim, const char *actual, Error *mismatch)
{
    cJSON value = {.type = cJSON_String, .valuestring = (char *)actual};
    return differs(claim, &value, mismatch);
}

/* ---- Plain values ---- */

static bool is_bool(const JsonContext *context, const Claim *claim)
{
    bool value = false;
    return json_bool(context, claim->expected, &value);
}

static bool is_string(const JsonContext *context, const Claim *claim)
{
    const char *value = NULL;
    return json_string(context, claim->expected, &value);
}

static bool is_number(const JsonContext *context, const Claim *claim)
{
    return cJSON_IsNumber(claim->expected) || json_wrong_type(context, claim->expected, "a number");
}

static bool is_strings(const JsonContext *context, const Claim *claim)
{
    if (!cJSON_IsArray(claim->expected)) {
        return json_wrong_type(context, claim->expected, "a list of strings");
    }
    const char *value = NULL;
    const cJSON *item = claim->expected->child;
    while (item && json_string(context, item, &value)) {
        item = item->next;
    }
    return !item;
}

static bool is_irq_level(const JsonContext *context, const Claim *claim)
{
    int64_t level = 0;
    return model_of(claim)->has_irq ? json_integer(context, claim->expected, 0, 1, &level)
                                    : json_fail(context, claim->expected, "the %s has no /IRQ pin",
                                                model_of(claim)->title);
}

static bool is_chip(const JsonContext *context, const Claim *claim)
{
    int64_t place = 0;
    if (cJSON_IsString(claim->expected)) {
        return setup_find_chip(claim->expected->valuestring, context->error) ||
               json_blame(context, claim->expected);
    }
    return json_integer(context, claim->expected, 0,
                        (int64_t)claim->run->board.config.chip_count - 1, &place);
}

static bool equals(const Claim *claim, const cJSON *reported, Error *mismatch)
{
    return cJSON_Compare(claim->expected, reported, true) || differs(claim, reported, mismatch);
}

static bool is_close(const Claim *claim, const cJSON *reported, Error *mismatch)
{
    double wanted = claim->expected->valuedouble;
    return fabs(cJSON_GetNumberValue(reported) - wanted) <= RELATIVE_TOLERANCE * fabs(wanted) ||
           differs(claim, reported, mismatch);
}

static bool name_holds(const Claim *claim, const cJSON *reported, Error *mismatch)
{
    return !cJSON_IsString(claim->expected) ||
           (reported && strcasecmp(claim->expected->valuestring, reported->valuestring) == 0) ||
           differs(claim, reported, mismatch);
}

static bool ack_holds(const Claim *claim, const cJSON *reported, Error *mismatch)
{
    (void)reported;
    return equals(claim, &(cJSON){.type = claim->run->acknowledged ? cJSON_True : cJSON_False},
                  mismatch);
}

static bool equals_count(const Claim *claim, int64_t count, Error *mismatch)
{
    cJSON number = {.type = cJSON_Number};
    cJSON_SetNumberHelper(&number, (double)count);
    return equals(claim, &number, mismatch);
}

static bool time_holds(const Claim *claim, const cJSON *reported, Error *mismatch)
{
    (void)reported;
    return equals_count(claim, run_nanoseconds(claim->run, board_now(&claim->run->board)),
                        mismatch);
}

static bool transfers_hold(const Claim *claim, const cJSON *reported, Error *mismatch)
{
    (void)reported;
    return equals_count(claim, (int64_t)claim->run->ended.bus.transfers, mismatch);
}

static bool version_holds(const Claim *claim, const cJSON *reported, Error *mismatch)
{
    (void)reported;
    return equals_count(claim, REPORT_VERSION, mismatch);
}

static bool verdict_holds(const Claim *claim, const cJSON *reported, Error *mismatch)
{
    (void)reported;
    const char *verdict = run_passed(claim->run) ? "pass" : "fail";
    return strcmp(claim->expected->valuestring, verdict) == 0 ||
           differs_from_text(claim, verdict, mismatch);
}

/* ---- RAM and read data ---- */

static bool is_cells(const JsonContext *context, const Claim *claim)
{
    return cells_validate(context, claim->expected);
}

static bool is_some_cells(const JsonContext *context, const Claim *claim)
{
    const cJSON *value = claim->expected;
    return cells_validate(context, value) &&
           (value->child ||
            (cJSON_IsString(value) && value->valuestring[strspn(value->valuestring, " ,.")]) ||
            json_fail(context, value, "\"ram\" needs at least one cell"));
}

static bool is_cell_lists(const JsonContext *context, const Claim *claim)
{
    bool valid = is_strings(context, claim);
    for (const cJSON *item = claim->expected->child; valid && item; item = item->next) {
        valid = cells_validate(context, item);
    }
    return valid;
}

static bool ram_holds(const Claim *claim, const cJSON *reported, Error *mismatch)
{
    return (reported && cells_match(claim->expected, reported->valuestring, true)) ||
           differs(claim, reported, mismatch);
}

static bool read_holds(const Claim *claim, const cJSON *reported, Error *mismatch)
{
    (void)reported;
    const char *last = reads_last(&claim->run->reads);
    return cells_match(claim->expected, last, false) || differs_from_text(claim, last, mismatch);
}

static bool reads_hold(const Claim *claim, const cJSON *reported, Error *mismatch)
{
    (void)reported;
    const Reads *reads = &claim->run->reads;
    int count = cJSON_GetArraySize(claim->expected);
    if ((size_t)count != reads_count(reads)) {
        return fail(mismatch, "expected %d reads, but there are %zu", count, reads_count(reads));
    }
    size_t index = 0;
    for (const cJSON *item = claim->expected->child; item; item = item->next, index++) {
        if (!cells_match(item, reads_at(reads, index), false)) {
            return fail(mismatch, "expected read %zu to be \"%.400s\", but it is \"%s\"", index + 1,
                        item->valuestring, reads_at(reads, index));
        }
    }
    return true;
}

/* ---- The glass ---- */

static bool is_text(const JsonContext *context, const Claim *claim)
{
    const Panel *panel = claim->run->panels[claim->chip];
    return is_string(context, claim) &&
           ((panel && panel_has_digits(panel)) ||
            json_fail(context, claim->expected, "\"text\" needs a \"panel\" that has digits"));
}

static bool is_segments(const JsonContext *context, const Claim *claim)
{
    const Panel *panel = claim->run->panels[claim->chip];
    if (!panel) {
        return json_fail(context, claim->expected, "\"%s\" needs a \"panel\"",
                         claim->expected->string);
    }
    if (!is_strings(context, claim)) {
        return false;
    }
    for (const cJSON *item = claim->expected->child; item; item = item->next) {
        if (!panel_segment_called(panel, item->valuestring)) {
            const char *names[MAX_SEGMENTS + 1] = {NULL};
            for (size_t i = 0; i < panel->segment_count; i++) {
                names[i] = panel->segments[i].name;
            }
            return json_fail(context, item, "the panel has no segment \"%.40s\"; %s",
                             item->valuestring, suggest(item->valuestring, names).text);
        }
    }
    return true;
}

static bool text_holds(const Claim *claim, const cJSON *reported, Error *mismatch)
{
    return (reported && panel_text_matches(reported->valuestring, claim->expected->valuestring)) ||
           differs(claim, reported, mismatch);
}

static bool segments_hold(const Claim *claim, const cJSON *reported, Error *mismatch)
{
    static const char *const states[] = {
        [SEGMENT_DARK] = "dark", [SEGMENT_LIT] = "lit", [SEGMENT_UNDEFINED] = "undefined"};
    (void)reported;
    Sight sight;
    board_sight(&claim->run->ended, claim->chip, &sight);
    for (const cJSON *item = claim->expected->child; item; item = item->next) {
        const Segment *segment =
            panel_segment_called(claim->run->panels[claim->chip], item->valuestring);
        const char *state = states[sight_segment(&sight, segment)];
        if (strcmp(state, claim->expected->string) != 0) {
            return fail(mismatch, "expected \"%s\" to be %s, but it is %s", segment->name,
                        claim->expected->string, state);
        }
    }
    return true;
}

/* Rows of the right size are too long to compare by eye, so it names the first that differs. */
static bool pixels_hold(const Claim *claim, const cJSON *reported, Error *mismatch)
{
    const cJSON *wanted = claim->expected->child;
    const cJSON *found = cJSON_GetArrayItem(reported, 0);
    for (int com = 0; wanted && found; com++, wanted = wanted->next, found = found->next) {
        const char *asked = wanted->valuestring;
        const char *row = found->valuestring;
        bool fits = strlen(asked) == strlen(row);
        for (int seg = 0; fits && row[seg]; seg++) {
            if (asked[seg] != row[seg]) {
                return fail(mismatch, "expected pixels to have %c at COM%d SEG%d, but it is %c",
                            asked[seg], com, seg, row[seg]);
            }
        }
    }
    return equals(claim, reported, mismatch);
}

/* These take a pass over the waveforms, so they are worked out only when asked for. */
static bool level_holds(const Claim *claim, const cJSON *reported, Error *mismatch)
{
    (void)reported;
    cJSON *levels = cJSON_CreateObject();
    json_report_add_levels(levels, &claim->run->ended, claim->chip);
    bool holds = is_close(claim, json_get(levels, claim->expected->string), mismatch);
    cJSON_Delete(levels);
    return holds;
}

/* ---- Findings ---- */

static bool is_rules(const JsonContext *context, const Claim *claim)
{
    if (!is_strings(context, claim)) {
        return false;
    }
    for (const cJSON *item = claim->expected->child; item; item = item->next) {
        Rule rule;
        if (!setup_find_rule(item->valuestring, &rule, context->error)) {
            return json_blame(context, item);
        }
    }
    return true;
}

static bool findings_hold(const Claim *claim, const cJSON *reported, Error *mismatch)
{
    (void)reported;
    bool listed[RULE_COUNT] = {[RULE_EXPECT_FAILED] = true};
    for (const cJSON *item = claim->expected->child; item; item = item->next) {
        Rule rule = RULE_EXPECT_FAILED;
        rule_from_name(item->valuestring, &rule);
        listed[rule] = true;
        if (!findings_find(&claim->run->ended.sim.findings, rule)) {
            return fail(mismatch, "expected the finding %s, but there is none", item->valuestring);
        }
    }
    /* What is judged only at the end, such as `glass.never-on`, may yet be put right. */
    const Findings *so_far = &claim->run->board.sim.findings;
    for (const Finding *finding = so_far->items; finding < so_far->items + so_far->count;
         finding++) {
        if (!listed[finding->rule] && finding->severity > SEVERITY_NOTE) {
            return fail(mismatch, "expected no other findings, but there is %s",
                        rule_info(finding->rule)->name);
        }
    }
    return true;
}

const ExpectField EXPECT_FIELDS[EXPECT_FIELD_COUNT] = {
    {"ram", is_some_cells, ram_holds},     {"read", is_cells, read_holds},
    {"reads", is_cell_lists, reads_hold},  {"ack", is_bool, ack_holds},
    {"pointer", is_number, equals},        {"display", is_bool, equals},
    {"duty", is_number, equals},           {"bias", is_number, equals},
    {"frame_hz", is_number, is_close},     {"blink_hz", is_number, is_close},
    {"vop", is_number, is_close},          {"current_ua", is_number, is_close},
    {"pixels", is_strings, pixels_hold},   {"irq", is_irq_level, equals},
    {"text", is_text, text_holds},         {"lit", is_segments, segments_hold},
    {"dark", is_segments, segments_hold},  {"findings", is_rules, findings_hold},
    {"verdict", is_string, verdict_holds}, {"time_ns", is_number, time_holds},
    {"chip", is_chip, name_holds},         {"package", is_string, name_holds},
    {"vdd", is_number, is_close},          {"current_is_maximum", is_bool, equals},
    {"rms_on", is_number, level_holds},    {"rms_off", is_number, level_holds},
    {"dc", is_number, level_holds},        {"transfers", is_number, transfers_hold},
    {"segsim", is_number, version_holds},  {"tone_hz", is_number, is_close},
};
