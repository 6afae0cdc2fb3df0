#pragma once

/* One program serves many cases, which it tells apart by the environment's SCENE and COUNT. */

#include <stdlib.h>
#include <string.h>

static int count;

__attribute__((constructor)) static void read_count(void)
{
    count = (int)strtol(getenv("COUNT"), NULL, 10);
}

static int scene_has(const char *word)
{
    return strstr(getenv("SCENE"), word) != NULL;
}

/* The delay that the scene names, of those that the program offers. */
static void (*chosen_delay)(void);
#define OFFER(delay) (chosen_delay = scene_has(#delay) ? (delay) : chosen_delay)
