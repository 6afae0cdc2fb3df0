#pragma once

/* The adapter's callbacks, in words. */

#include "conform/wire.h"

typedef struct {
    char text[64];
} CallText;

/* As in SegsimDriver: "set_pixel". */
const char *call_name(Call call);
/* "set_pixel(0, 3, true)". */
CallText call_text(const Request *request);
