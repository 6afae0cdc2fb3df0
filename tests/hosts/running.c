#include "running.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const char *run(int status, const char *format, ...)
{
    char words[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(words, sizeof words, format, arguments);
    va_end(arguments);
    ShellResult result = shell("segsim run --json %s", words);
    keep_report(result, status);
    return result.err;
}

const char *must(ShellResult result)
{
    ck_assert_msg(result.status == 0, "exit %d: %.1500s%.1500s", result.status, result.out,
                  result.err);
    return result.out;
}

void assert_recording_replays(void)
{
    static const char *const paths[] = {"chips", "reads", "time_ns", "transfers"};
    cJSON *live = cJSON_Duplicate(reported(""), 1);
    keep_report(shell("segsim replay --json --allow '*' run.jsonl"), 0);
    for (int i = 0; i < COUNT(paths); i++) {
        ck_assert_msg(cJSON_Compare(cJSON_GetObjectItem(live, paths[i]), reported(paths[i]), 1),
                      "%s differs: %s", paths[i], reported_text(paths[i]));
    }
    for (const cJSON *item = cJSON_GetObjectItem(live, "findings")->child; item;
         item = item->next) {
        const char *rule = cJSON_GetObjectItem(item, "rule")->valuestring;
        if (strcmp(rule, "firmware.failed") != 0) {
            assert_contains(reported_rules(), rule);
        }
    }
    cJSON_Delete(live);
}

double worst_ns(const char *symbol)
{
    for (const cJSON *row = reported("chips/0/timing")->child; row; row = row->next) {
        if (strcmp(cJSON_GetObjectItem(row, "symbol")->valuestring, symbol) == 0) {
            return cJSON_GetObjectItem(row, "worst_ns")->valuedouble;
        }
    }
    ck_abort_msg("no %s in the report", symbol);
    return 0;
}
