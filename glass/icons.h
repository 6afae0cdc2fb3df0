#pragma once

/* The built-in icon shapes. */

#include <stddef.h>

enum { ICON_HEIGHT = 100 };

/* A drawing is a list of figures, each a letter and whole numbers, on a grid ICON_HEIGHT high:
 *
 *   P x y x y ...                   a polygon
 *   S x y x y ...                   a smooth closed curve; a point given twice is a corner
 *   L width x y x y ...             a line with round ends
 *   D x y radius                    a disc
 *   A width x y radius from to      an arc, in degrees clockwise from the right
 *   B x y width height radius       a box with round corners
 *
 * A lower-case letter erases its figure from those before it. */
typedef struct {
    const char *name;
    int width;
    const char *drawing;
} Icon;

size_t icon_count(void);
const Icon *icon_at(size_t index);
/* Ignores letter case, and returns NULL for no match. */
const Icon *icon_named(const char *name);
