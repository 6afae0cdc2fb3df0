#pragma once

/* The data in a step. Each succeeds with no words when `value` is NULL; the caller frees them. */

#include "traces/json/step.h"

/* A string of hex values or a list of numbers, each of `bits` bits. */
bool words_parse(const JsonContext *context, const cJSON *value, unsigned bits, Words *words);
/* A string of 0 and 1, in which spaces, dashes and underscores only help the eye. */
bool words_parse_bits(const JsonContext *context, const cJSON *value, Words *words);

/* A number, or hex in a string. */
bool words_parse_address(const JsonContext *context, const cJSON *value, int64_t *address);

/* Finds the next value in a string of them, without its "0x". Returns NULL at the end. */
const char *words_next_token(const char **text, size_t *length);
