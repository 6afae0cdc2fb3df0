#pragma once

/* Tells when files change, without polling. It watches their folders, since many editors save by
 * renaming a new file over the old. */

#include <stdint.h>

typedef struct Watch Watch;

/* Sends an SDL event of type `wake` once a change has died down. NULL where that cannot be done,
 * which the others accept. */
Watch *watch_start(uint32_t wake);
void watch_stop(Watch *watch);

void watch_add(Watch *watch, const char *path);
void watch_clear(Watch *watch);
