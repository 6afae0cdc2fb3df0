#include "traces/json/cells.h"

#include "traces/json/words.h"

#include <stdlib.h>
#include <string.h>

static bool is_ellipsis(const char *token, size_t length)
{
    return length == strlen("...") && strncmp(token, "...", length) == 0;
}

bool cells_validate(const JsonContext *context, const cJSON *value)
{
    if (!cJSON_IsString(value)) {
        Words words = {0};
        bool parsed = words_parse(context, value, 8, &words);
        free(words.values);
        return parsed;
    }
    const char *rest = value->valuestring;
    size_t length = 0;
    for (const char *token = words_next_token(&rest, &length); token;
         token = words_next_token(&rest, &length)) {
        bool is_cell = length <= 2 && strspn(token, "0123456789abcdefABCDEF?") == length;
        if (!is_cell && !(is_ellipsis(token, length) && !*rest)) {
            return json_wrong_type(context, value, "hex values like \"AF 06 ??\"");
        }
    }
    return true;
}

/* A cell's value, with a flag above it for each undefined nibble. */
static long cell_code(const char *token, size_t length)
{
    const long undefined = 0x100;
    long code = 0;
    for (size_t i = 0; i < length; i++) {
        char digit[] = {token[i], '\0'};
        code = code << 4 | (token[i] == '?' ? undefined : strtol(digit, NULL, 16));
    }
    return code;
}

bool cells_match(const cJSON *expected, const char *actual, bool prefix)
{
    const char *text = cJSON_IsString(expected) ? expected->valuestring : "";
    const cJSON *item = expected->child;
    for (;; item = item ? item->next : NULL) {
        size_t length = 0;
        size_t actual_length = 0;
        const char *token = words_next_token(&text, &length);
        const char *found = words_next_token(&actual, &actual_length);
        if (!item && (!token || is_ellipsis(token, length))) {
            return !found || prefix || token;
        }
        long wanted = item ? (long)item->valuedouble : cell_code(token, length);
        if (!found || cell_code(found, actual_length) != wanted) {
            return false;
        }
    }
}
