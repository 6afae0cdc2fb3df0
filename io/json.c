#include "io/json.h"

#include "io/suggest.h"
#include "io/units.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

bool json_fail(const JsonContext *context, const cJSON *value, const char *format, ...)
{
    Error cause;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause.text, sizeof cause.text, format, arguments);
    va_end(arguments);
    return fail_at(context->error, context->file, json_line(value), "%s", cause.text);
}

bool json_blame(const JsonContext *context, const cJSON *value)
{
    if (!value->string) {
        return json_fail(context, value, "%s", context->error->text);
    }
    return json_fail(context, value, "\"%.40s\": %s", value->string, context->error->text);
}

bool json_wrong_type(const JsonContext *context, const cJSON *value, const char *wanted)
{
    char found[64];
    if (cJSON_IsString(value)) {
        snprintf(found, sizeof found, "the string \"%.40s\"", value->valuestring);
    } else if (cJSON_IsNumber(value)) {
        snprintf(found, sizeof found, "the number %.15g", value->valuedouble);
    } else {
        snprintf(found, sizeof found, "%s",
                 cJSON_IsArray(value)    ? "a list"
                 : cJSON_IsObject(value) ? "an object"
                 : cJSON_IsNull(value)   ? "null"
                 : cJSON_IsTrue(value)   ? "true"
                                         : "false");
    }
    if (!value->string) {
        return json_fail(context, value, "expected %s, not %s", wanted, found);
    }
    return json_fail(context, value, "\"%.40s\" must be %s, not %s", value->string, wanted, found);
}

const cJSON *json_get(const cJSON *object, const char *key)
{
    return cJSON_IsObject(object) ? cJSON_GetObjectItemCaseSensitive(object, key) : NULL;
}

bool json_check_keys(const JsonContext *context, const cJSON *object, const char *what,
                     const char *const *keys)
{
    if (!cJSON_IsObject(object)) {
        char wanted[96];
        snprintf(wanted, sizeof wanted, "%s in { }", what);
        return json_wrong_type(context, object, wanted);
    }
    for (const cJSON *member = object->child; member; member = member->next) {
        const char *const *key = keys;
        while (*key && strcmp(*key, member->string) != 0) {
            key++;
        }
        if (!*key) {
            return json_fail(context, member, "unknown key \"%.40s\" in %s; %s", member->string,
                             what, suggest(member->string, keys).text);
        }
        if (json_get(object, *key) != member) {
            return json_fail(context, member, "\"%s\" is given twice in %s", *key, what);
        }
    }
    return true;
}

bool json_string(const JsonContext *context, const cJSON *value, const char **result)
{
    if (cJSON_IsString(value)) {
        *result = value->valuestring;
        return true;
    }
    return !value || json_wrong_type(context, value, "a string");
}

bool json_bool(const JsonContext *context, const cJSON *value, bool *result)
{
    if (cJSON_IsBool(value)) {
        *result = cJSON_IsTrue(value);
        return true;
    }
    return !value || json_wrong_type(context, value, "true or false");
}

static bool number_within(const cJSON *value, double least, double most)
{
    return cJSON_IsNumber(value) && value->valuedouble >= least && value->valuedouble <= most;
}

bool json_number(const JsonContext *context, const cJSON *value, double least, double most,
                 double *result)
{
    if (number_within(value, least, most)) {
        *result = value->valuedouble;
        return true;
    }
    char wanted[80];
    snprintf(wanted, sizeof wanted, "a number from %g to %g", least, most);
    return !value || json_wrong_type(context, value, wanted);
}

bool json_integer(const JsonContext *context, const cJSON *value, int64_t least, int64_t most,
                  int64_t *result)
{
    /* Beyond this, a double no longer holds every whole number. */
    const int64_t exact = (INT64_C(1) << 53) - 1;
    most = most < exact ? most : exact;
    least = least > -exact ? least : -exact;
    if (!value) {
        return true;
    }
    if (number_within(value, (double)least, (double)most) &&
        value->valuedouble == floor(value->valuedouble)) {
        *result = (int64_t)value->valuedouble;
        return true;
    }
    char wanted[80];
    snprintf(wanted, sizeof wanted, "a whole number from %" PRId64 " to %" PRId64, least, most);
    return json_wrong_type(context, value, wanted);
}

bool json_time(const JsonContext *context, const cJSON *value, SimTime *result)
{
    if (cJSON_IsString(value)) {
        return parse_time(value->valuestring, result, context->error) || json_blame(context, value);
    }
    return !value || json_wrong_type(context, value, "a time with its unit, like \"1.5ms\"");
}

bool json_frequency(const JsonContext *context, const cJSON *value, Frequency *result)
{
    if (cJSON_IsString(value)) {
        return parse_frequency(value->valuestring, result, context->error) ||
               json_blame(context, value);
    }
    if (number_within(value, 0, 0)) {
        *result = 0;
        return true;
    }
    return !value || json_wrong_type(context, value, "a frequency with its unit, like \"400kHz\"");
}

bool json_volts(const JsonContext *context, const cJSON *value, Millivolts *result)
{
    const double most_volts = 100;
    if (number_within(value, 0, most_volts)) {
        *result = (Millivolts)lround(value->valuedouble * 1000);
        return true;
    }
    return !value || json_wrong_type(context, value, "a number of volts from 0 to 100, like 3.3");
}

cJSON *json_append_object(cJSON *list)
{
    cJSON *object = cJSON_CreateObject();
    if (!cJSON_AddItemToArray(list, object)) {
        cJSON_Delete(object);
        return NULL;
    }
    return object;
}
