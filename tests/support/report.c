#include "support/report.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static cJSON *report;

static void swap_all(char *text, char from, char to)
{
    for (char *found = strchr(text, from); found; found = strchr(found, from)) {
        *found = to;
    }
}

void write_quoted(const char *path, const char *text)
{
    char *copy = strdup(text);
    swap_all(copy, '\'', '"');
    write_file(path, copy);
    free(copy);
}

void write_trace(const char *header, const char *steps)
{
    char text[8192];
    snprintf(text, sizeof text, "{'segsim': 1, %s,\n'steps': [{'wait': '5ms'}, %s]}\n", header,
             steps);
    write_quoted("t.json", text);
}

void replay(const char *arguments, int status)
{
    keep_report(shell("segsim replay --json %s", arguments), status);
}

void keep_report(ShellResult result, int status)
{
    ck_assert_msg(result.status == status, "exit %d: %.500s%.2000s", result.status, result.err,
                  strstr(result.out, "findings") ? strstr(result.out, "findings") : "");
    cJSON_Delete(report);
    report = cJSON_ParseWithOpts(result.out, NULL, 1);
    ck_assert_ptr_nonnull(report);
}

const cJSON *reported(const char *path)
{
    const cJSON *value = report;
    while (value && *path) {
        char key[64];
        size_t length = strcspn(path, "/");
        snprintf(key, sizeof key, "%.*s", (int)length, path);
        value = isdigit(key[0]) ? cJSON_GetArrayItem(value, (int)strtol(key, NULL, 10))
                                : cJSON_GetObjectItem(value, key);
        path += length + (path[length] == '/');
    }
    return value;
}

const char *reported_text(const char *path)
{
    static char *text;
    free(text);
    text = reported(path) ? cJSON_PrintUnformatted(reported(path)) : strdup("(absent)");
    swap_all(text, '"', '\'');
    return text;
}

const char *reported_rules(void)
{
    static char names[1024];
    names[0] = '\0';
    for (const cJSON *item = reported("findings")->child; item; item = item->next) {
        size_t used = strlen(names);
        snprintf(names + used, sizeof names - used, "%s%s", used ? " " : "",
                 cJSON_GetObjectItem(item, "rule")->valuestring);
    }
    return names;
}

void assert_refused(ShellResult result, const char *message)
{
    assert_contains(result.err, message);
    ck_assert_int_eq(result.status, 2);
    ck_assert_str_eq(result.out, "");
    ck_assert_str_eq(strchr(result.err, '\n'), "\n");
}
