#pragma once

/* The settings of a sigrok or DSView session, which are GLib key files. */

#include <stdbool.h>
#include <stdint.h>

/* Start with `rest` at the text, which is cut up in place, and the others zeroed. */
typedef struct {
    char *rest;
    int devices; /* the sections so far that are called "device ..." */
    const char *key, *value;
} Ini;

bool ini_next(Ini *ini);

/* Whether the text is `prefix` and then a number. */
bool number_after(const char *text, const char *prefix, uint64_t *number);
