#pragma once

#include "glass/reading.h"

enum { MAX_LABELS = 1000, MAX_LEARNT_DIGITS = 32, MAX_LEARNT_ICONS = 128 };

/* What a person read off the real glass, and what the chip was showing then. */
typedef struct {
    long row;         /* the user's name for it */
    const char *text; /* as a report's, with '?' for a digit not read; NULL or "" for none */
    const char *lit;  /* every named icon that was lit, between spaces; NULL if not known */
    Sight sight;
} Label;
