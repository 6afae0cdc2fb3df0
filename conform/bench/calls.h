#pragma once

/* The adapter's callbacks, in words. */

#include "conform/wire.h"

#include <stdbool.h>

typedef struct {
    char text[2 * MAX_CALL_TEXT];
} CallText;

/* Whether the suite can do without it. */
static inline bool call_is_setting(Call call)
{
    return call >= CALL_SET_DISPLAY && call <= CALL_FEED_WATCHDOG;
}

/* As in SegsimDriver: "set_pixel". */
const char *call_name(Call call);
/* "set_pixel(0, 3, true)". */
CallText call_text(const Request *request);
