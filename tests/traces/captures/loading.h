#pragma once

/* Reads a capture whole, for a test to look at. */

#include "traces/captures/capture.h"

enum { MOST_CHANGES = 1 << 17 };

typedef struct {
    bool ok;
    Error error;
    CaptureInfo info;
    PinSample changes[MOST_CHANGES];
    size_t count;
    SimTime end;
} Loaded;

/* Each result lasts until the next call. */
const Loaded *try_load(const char *path, Protocol protocol, const char *map);
/* These fail the test if the file is refused. */
const Loaded *load(const char *path, Protocol protocol, const char *map);
const Loaded *load_text(const char *text, const char *map);

/* The message with which I2C is refused. */
const char *refusal_of(const char *path, const char *map);
const char *refusal_of_text(const char *text, const char *map);

/* SCL then SDA at the start, and after each change with its time in ns: "11 5:10 7.5:00". */
const char *edges_of(const Loaded *loaded);
/* "S 7C+ 84- P", where + is an ACK. */
const char *i2c_of(const Loaded *loaded);
