#include "traces/json/expect.h"

#include "io/path.h"
#include "run/reports/json_report.h"
#include "traces/json/expect_fields.h"

#include <string.h>

static const ExpectField *field_named(const char *key)
{
    for (size_t i = 0; i < EXPECT_FIELD_COUNT; i++) {
        if (strcmp(key, EXPECT_FIELDS[i].key) == 0) {
            return &EXPECT_FIELDS[i];
        }
    }
    return NULL;
}

/* "chip" picks one of several, by its place or its name. */
static size_t chosen_chip(const Run *run, const cJSON *expectation, size_t otherwise)
{
    const cJSON *choice = json_get(expectation, "chip");
    const BoardConfig *config = &run->board.config;
    for (size_t i = 0; i < config->chip_count; i++) {
        if (cJSON_IsString(choice) ? chip_model_named(choice->valuestring) == config->chips[i].model
                                   : cJSON_IsNumber(choice) && choice->valuedouble == (double)i) {
            return i;
        }
    }
    return otherwise;
}

static bool validate_for(const JsonContext *context, const cJSON *expectation, const Run *run,
                         size_t chip);

static bool validate_each_chip(const JsonContext *context, const cJSON *list, const Run *run)
{
    if (!cJSON_IsArray(list) || (size_t)cJSON_GetArraySize(list) > run->board.config.chip_count) {
        return json_wrong_type(context, list, "a list with at most one entry for each chip");
    }
    size_t chip = 0;
    for (const cJSON *entry = list->child; entry; entry = entry->next) {
        if (!validate_for(context, entry, run, chip++)) {
            return false;
        }
    }
    return true;
}

static bool validate_for(const JsonContext *context, const cJSON *expectation, const Run *run,
                         size_t chip)
{
    const char *keys[EXPECT_FIELD_COUNT + 2] = {"chips"};
    for (size_t i = 0; i < EXPECT_FIELD_COUNT; i++) {
        keys[i + 1] = EXPECT_FIELDS[i].key;
    }
    if (!json_check_keys(context, expectation, "an expectation", keys)) {
        return false;
    }
    for (const cJSON *member = expectation->child; member; member = member->next) {
        const ExpectField *field = field_named(member->string);
        Claim claim = {run, chip, member};
        if (!(field ? field->validate(context, &claim)
                    : validate_each_chip(context, member, run))) {
            return false;
        }
    }
    return true;
}

bool expect_validate(const JsonContext *context, const cJSON *expectation, const Run *run)
{
    if (run->board.config.chip_count == 0) {
        return json_fail(context, expectation, "an expectation needs a chip; add --chip");
    }
    if (cJSON_IsObject(expectation) && !expectation->child) {
        return json_fail(context, expectation, "this expectation is empty");
    }
    return validate_for(context, expectation, run, chosen_chip(run, expectation, 0));
}

static void record_failure(Run *run, const char *file, const Claim *claim, const Error *mismatch)
{
    Error failure;
    fail_at(&failure, path_name(file), json_line(claim->expected), "%s", mismatch->text);
    finding_describe(sim_raise(&run->board.sim, RULE_EXPECT_FAILED, NO_CHIP), "%.399s",
                     failure.text);
    run->last_failure = failure;
    for (size_t i = 0; i < run->failure_count; i++) {
        if (strcmp(run->failures[i].text, failure.text) == 0) {
            return;
        }
    }
    if (run->failure_count < MAX_FAILURES) {
        run->failures[run->failure_count++] = failure;
    }
}

static void check_for(Run *run, const char *file, const cJSON *expectation, size_t chip)
{
    cJSON *state = json_report_chip_state(&run->ended, chip);
    for (const cJSON *member = expectation->child; member; member = member->next) {
        const ExpectField *field = field_named(member->string);
        Claim claim = {run, chip, member};
        Error mismatch;
        if (field && !field->holds(&claim, json_get(state, member->string), &mismatch)) {
            record_failure(run, file, &claim, &mismatch);
        }
        size_t each_chip = 0;
        for (const cJSON *entry = field ? NULL : member->child; entry; entry = entry->next) {
            check_for(run, file, entry, each_chip++);
        }
    }
    cJSON_Delete(state);
}

void expect_check(Run *run, const char *file, const cJSON *expectation)
{
    run_conclude(run);
    check_for(run, file, expectation, chosen_chip(run, expectation, 0));
}
