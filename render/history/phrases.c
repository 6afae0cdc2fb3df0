#include "render/history/phrases.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static uint32_t fnv1a(const char *text)
{
    uint32_t hash = 2166136261U;
    for (; *text; text++) {
        hash = (hash ^ (uint8_t)*text) * 16777619U;
    }
    return hash;
}

const char *phrases_keep(Phrases *phrases, const char *text)
{
    uint32_t slot = fnv1a(text) % PHRASE_SLOTS;
    while (phrases->slots[slot] && strcmp(phrases->slots[slot], text) != 0) {
        slot = (slot + 1) % PHRASE_SLOTS;
    }
    if (!phrases->slots[slot] && phrases->count < PHRASE_SLOTS / 4 * 3) {
        phrases->slots[slot] = strdup(text);
        phrases->count++;
    }
    return phrases->slots[slot] ? phrases->slots[slot] : "";
}

void phrases_free(Phrases *phrases)
{
    for (unsigned slot = 0; slot < PHRASE_SLOTS; slot++) {
        free(phrases->slots[slot]);
    }
}
