#include "traces/json/words.h"

#include "io/limits.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char SEPARATORS[] = " ,\t\n";
static const char HEX_DIGITS[] = "0123456789abcdefABCDEF";

const char *words_next_token(const char **text, size_t *length)
{
    const char *token = *text + strspn(*text, SEPARATORS);
    *length = strcspn(token, SEPARATORS);
    *text = token + *length;
    if (*length > 2 && strncasecmp(token, "0x", 2) == 0) {
        token += 2;
        *length -= 2;
    }
    return *length > 0 ? token : NULL;
}

static bool reserve(const JsonContext *context, const cJSON *value, size_t most, Words *words)
{
    words->values = malloc(most < LIMIT_STEP_WORDS ? most + 1 : LIMIT_STEP_WORDS);
    return words->values || json_fail(context, value, "out of memory");
}

static bool push(const JsonContext *context, const cJSON *value, Words *words, int64_t word)
{
    if (words->count == LIMIT_STEP_WORDS) {
        return json_fail(context, value, "\"%s\" holds more values than the limit of %d",
                         value->string, LIMIT_STEP_WORDS);
    }
    words->values[words->count++] = (uint8_t)word;
    return true;
}

static bool parse_hex(const JsonContext *context, const cJSON *value, unsigned bits, Words *words)
{
    const size_t most_digits = 2;
    const char *rest = value->valuestring;
    size_t length = 0;
    for (const char *token = words_next_token(&rest, &length); token;
         token = words_next_token(&rest, &length)) {
        bool is_hex = length <= most_digits && strspn(token, HEX_DIGITS) == length;
        long word = is_hex ? strtol(token, NULL, 16) : -1;
        if (word < 0 || word >= 1L << bits) {
            return json_fail(context, value,
                             "\"%s\": \"%.*s\" is not a hex %s; write them like \"%s\"",
                             value->string, length < 20 ? (int)length : 20, token,
                             bits == 8 ? "byte" : "nibble", bits == 8 ? "80 00 AF" : "F 0 A");
        }
        if (!push(context, value, words, word)) {
            return false;
        }
    }
    return true;
}

bool words_parse(const JsonContext *context, const cJSON *value, unsigned bits, Words *words)
{
    if (!value) {
        return true;
    }
    if (cJSON_IsString(value)) {
        return reserve(context, value, strlen(value->valuestring), words) &&
               parse_hex(context, value, bits, words);
    }
    if (!cJSON_IsArray(value)) {
        return json_wrong_type(context, value, "a string of hex values or a list of numbers");
    }
    if (!reserve(context, value, (size_t)cJSON_GetArraySize(value), words)) {
        return false;
    }
    for (const cJSON *item = value->child; item; item = item->next) {
        int64_t word = 0;
        if (!json_integer(context, item, 0, (1 << bits) - 1, &word) ||
            !push(context, value, words, word)) {
            return false;
        }
    }
    return true;
}

bool words_parse_bits(const JsonContext *context, const cJSON *value, Words *words)
{
    if (!value) {
        return true;
    }
    if (!cJSON_IsString(value)) {
        return cJSON_IsArray(value) ? words_parse(context, value, 1, words)
                                    : json_wrong_type(context, value, "a string like \"100 0001\"");
    }
    const char *text = value->valuestring;
    if (text[strspn(text, "01 -_,\t")]) {
        return json_wrong_type(context, value, "made of 0, 1 and spaces");
    }
    bool stored = reserve(context, value, strlen(text), words);
    for (; stored && *text; text++) {
        stored = (*text != '0' && *text != '1') || push(context, value, words, *text - '0');
    }
    return stored;
}

bool words_parse_address(const JsonContext *context, const cJSON *value, int64_t *address)
{
    if (!cJSON_IsString(value)) {
        return json_integer(context, value, 0, UINT8_MAX, address);
    }
    const char *rest = value->valuestring;
    size_t length = 0;
    const char *token = words_next_token(&rest, &length);
    if (!token || length > 2 || strspn(token, HEX_DIGITS) != length || rest[strspn(rest, " ")]) {
        return json_wrong_type(context, value, "a number, or hex like \"0x3E\"");
    }
    if (length > 1 && strspn(value->valuestring, "0123456789 ") == strlen(value->valuestring)) {
        return json_fail(context, value,
                         "\"%s\": \"%.2s\" could be hex or decimal; write \"0x%.2s\", "
                         "or the number without quotes",
                         value->string, token, token);
    }
    *address = strtol(token, NULL, 16);
    return true;
}
