#pragma once

/* cJSON with line numbers, limits and strict access, so that every complaint has a place. */

#include "io/error.h"
#include "sim/time.h"

#include <cjson/cJSON.h>

/* Where complaints go. */
typedef struct {
    const char *file;
    Error *error;
} JsonContext;

/* `text` starts on `first_line` of the file. Free the result with cJSON_Delete(). */
cJSON *json_parse(const JsonContext *context, const char *text, long first_line);
long json_line(const cJSON *value);

/* fail_at() the value's line. */
bool json_fail(const JsonContext *context, const cJSON *value, const char *format, ...)
    PRINTF_LIKE(3, 4);
/* Says that the value must be `wanted`, such as "a list of steps", and what it is instead. */
bool json_wrong_type(const JsonContext *context, const cJSON *value, const char *wanted);
/* Gives the cause now in the context's error this value's place and key. */
bool json_blame(const JsonContext *context, const cJSON *value);

/* NULL if the key is absent. */
const cJSON *json_get(const cJSON *object, const char *key);

/* Refuses anything but an object with each of `keys` (which ends with NULL) at most once.
 * `what` names the object: "a step". */
bool json_check_keys(const JsonContext *context, const cJSON *object, const char *what,
                     const char *const *keys);

/* Each leaves its result alone and succeeds when `value` is NULL, which suits optional keys. */
bool json_string(const JsonContext *context, const cJSON *value, const char **result);
bool json_bool(const JsonContext *context, const cJSON *value, bool *result);
bool json_number(const JsonContext *context, const cJSON *value, double least, double most,
                 double *result);
bool json_integer(const JsonContext *context, const cJSON *value, int64_t least, int64_t most,
                  int64_t *result);
bool json_time(const JsonContext *context, const cJSON *value, SimTime *result);
bool json_frequency(const JsonContext *context, const cJSON *value, Frequency *result);
bool json_volts(const JsonContext *context, const cJSON *value, Millivolts *result);

/* For writing. NULL, which cJSON accepts as an object to add to, if memory runs out. */
cJSON *json_append_object(cJSON *list);
