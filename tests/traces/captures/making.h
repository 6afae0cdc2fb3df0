#pragma once

/* Makes up what an analyser would have sampled, and saves it. */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MOST_SAMPLES = 1 << 18 };

/* Each sample has a bit for each channel. They start high. */
typedef struct {
    uint64_t samples[MOST_SAMPLES];
    size_t count;
} Sampled;

/* Empty. There is only one. */
Sampled *sampled_new(void);
/* Adds a sample that differs from the last in at most this channel. */
void sampled_put(Sampled *sampled, int channel, bool high);
/* Traffic in the notation of i2c_of(). */
void sampled_i2c(Sampled *sampled, int scl, int sda, const char *traffic);
/* One /CS frame: '0' and '1' are written, 'l' and 'h' read. `pins` is /CS, /WR, /RD and DATA. */
void sampled_frame(Sampled *sampled, const int pins[4], const char *bits);
/* Replaces a channel with a free-running clock. */
void sampled_clock(Sampled *sampled, int channel, size_t half_period);

/* A sample each microsecond. `names` are parted by commas. */
void save_vcd(const char *path, const Sampled *sampled, const char *names);

typedef struct {
    const char *name;
    const void *bytes;
    size_t size; /* 0 for a string's length */
} ZipMember;

/* `members` ends with a null name. */
void save_zip(const char *path, const ZipMember *members);
