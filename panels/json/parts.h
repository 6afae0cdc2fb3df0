#pragma once

#include "glass/panel.h"
#include "io/json.h"

/* The largest width or height, in a panel's own units. */
#define MOST_PANEL_UNITS 100000.0

/* A string for printing, into `text`. Leaves that alone when `value` is NULL. */
bool json_plain_text(const JsonContext *context, const cJSON *value, char *text, size_t size);
/* A list of exactly `count` numbers from 0 up; `form` shows one: "[x, y]". */
bool json_lengths(const JsonContext *context, const cJSON *value, const char *form, size_t count,
                  double *lengths);

/* Adds one item of "parts" to a panel whose size is set. */
bool json_read_part(const JsonContext *context, const cJSON *object, Panel *panel);
/* Adds the segments to a panel whose parts and rating are set. */
bool json_read_wiring(const JsonContext *context, const cJSON *wiring, Panel *panel);
