#pragma once

/* Keeps one copy of each string: a million bytes of traffic have a few hundred meanings. */

enum { PHRASE_SLOTS = 1 << 15 };

/* Zero it to start. */
typedef struct {
    char *slots[PHRASE_SLOTS];
    unsigned count;
} Phrases;

/* Valid until phrases_free(). Empty if there is no room left. */
const char *phrases_keep(Phrases *phrases, const char *text);
void phrases_free(Phrases *phrases);
