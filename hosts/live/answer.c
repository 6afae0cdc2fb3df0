#include "hosts/live/answer.h"

#include "run/reports/json_report.h"

#include <inttypes.h>

static cJSON *begin(const Run *run, long line)
{
    cJSON *answer = cJSON_CreateObject();
    cJSON_AddBoolToObject(answer, "ok", run != NULL);
    cJSON_AddNumberToObject(answer, "line", (double)line);
    if (run) {
        char digits[sizeof(Quantity)];
        snprintf(digits, sizeof digits, "%" PRId64, run_nanoseconds(run, board_now(&run->board)));
        cJSON_AddRawToObject(answer, "time_ns", digits);
    }
    return answer;
}

static bool send_line(cJSON *answer)
{
    char *text = cJSON_PrintUnformatted(answer);
    bool sent = text && puts(text) >= 0 && fflush(stdout) == 0;
    cJSON_free(text);
    cJSON_Delete(answer);
    return sent;
}

static void add_findings(cJSON *answer, const Run *run, Told *told)
{
    const Findings *findings = &run->board.sim.findings;
    cJSON *list = NULL;
    for (size_t i = 0; i < findings->count; i++) {
        const Finding *finding = &findings->items[i];
        uint64_t *count = &told->counts[finding->rule][finding->chip + 1];
        if (finding->count > *count) {
            list = list ? list : cJSON_AddArrayToObject(answer, "findings");
            cJSON_AddItemToArray(list, json_report_finding(run, finding));
            *count = finding->count;
        }
    }
}

static uint64_t failures_told(const Told *told)
{
    uint64_t count = 0;
    for (size_t chip = 0; chip <= MAX_CHIPS; chip++) {
        count += told->counts[RULE_EXPECT_FAILED][chip];
    }
    return count;
}

bool answer_step(Run *run, const Step *step, long line, Told *told)
{
    cJSON *answer = begin(run, line);
    if (step->kind == STEP_I2C || step->kind == STEP_SEND) {
        cJSON_AddBoolToObject(answer, "ack", run->acknowledged);
    }
    if (step->read_count > 0 || run->reads.total != told->reads) {
        cJSON_AddStringToObject(answer, "read", reads_last(&run->reads));
        told->reads = run->reads.total;
    }
    if (step->kind == STEP_SAMPLE) {
        cJSON_AddNumberToObject(answer, "level", run->sampled);
    }
    uint64_t failed_before = failures_told(told);
    add_findings(answer, run, told);
    if (failures_told(told) > failed_before) {
        cJSON_ReplaceItemInObject(answer, "ok", cJSON_CreateFalse());
        cJSON_AddStringToObject(answer, "failed", run->last_failure.text);
    }
    return send_line(answer);
}

bool answer_header(const Run *run, long line)
{
    cJSON *answer = begin(run, line);
    cJSON_AddStringToObject(answer, "chip", run->board.chips[0].model->name);
    return send_line(answer);
}

bool answer_refusal(long line, const Error *error)
{
    cJSON *answer = begin(NULL, line);
    cJSON_AddStringToObject(answer, "error", error->text);
    return send_line(answer);
}
