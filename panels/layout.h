#pragma once

/* Shapes and places for glass of which only the names are known. */

#include "glass/panel.h"

/* A built-in icon if the name is one's, and else a label. NULL when the panel is full. */
Part *panel_add_icon(Panel *panel, const char *name);

/* Puts the icons in rows, and under them the digits in a line. The digits are the first parts, in
 * order. `follows` has, for each part that is a point or colon, the digit on its left. */
void panel_lay_out(Panel *panel, const Part *const follows[MAX_PARTS]);
