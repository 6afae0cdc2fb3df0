#pragma once

/* A VCD file's declarations, up to `$enddefinitions`. */

#include "traces/captures/formats/vcd/words.h"
#include "traces/captures/recording/recording.h"

enum { FEMTOSECONDS_IN_A_PICOSECOND = 1000 };

typedef struct {
    uint64_t key;  /* 0 for a free place */
    PinMask slots; /* that listen to it */
} Signal;

typedef struct {
    int64_t tick_femtoseconds;
    Signal *signals; /* every identifier declared, in a hash table at most half full */
    size_t capacity, count;
} VcdHeader;

/* A channel's `source` is its identifier's key. The caller frees `signals`, even on failure. */
bool vcd_read_header(Recording *recording, Words *words, VcdHeader *header, Error *error);

/* Reads up to `$end`, keeping as much of the text as fits. `text` may be NULL if `size` is 0. */
bool vcd_read_section(Words *words, char *text, size_t size, Error *error);

/* Never 0, and different for all identifiers of up to eight characters. */
static inline uint64_t vcd_key(const char *identifier)
{
    const uint64_t above_any_character = 251;
    uint64_t key = 1;
    while (*identifier) {
        key = key * above_any_character + (uint8_t)*identifier++;
    }
    return key ? key : 1;
}

/* The key's place, which is free if it was not declared. */
static inline Signal *vcd_signal(const VcdHeader *header, uint64_t key)
{
    const uint64_t golden_ratio = UINT64_C(0x9E3779B97F4A7C15);
    for (size_t place = (size_t)(key * golden_ratio >> 32);; place++) {
        Signal *signal = &header->signals[place & (header->capacity - 1)];
        if (signal->key == key || signal->key == 0) {
            return signal;
        }
    }
}
