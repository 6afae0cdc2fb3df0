#pragma once

/* Shapes and places for glass of which only the names are known. */

#include "glass/panel.h"

/* A built-in icon if the name is one's, and else a label. NULL when the panel is full. */
Part *panel_add_icon(Panel *panel, const char *name);

/* A block where a digit's strokes meet: from 0 at the top left, by rows, to 5. */
Part *panel_add_joint(Panel *panel, const Part *digit, unsigned joint);

/* Puts the icons in rows, and under them the digits in a line. The digits are the first parts, in
 * order. `follows` has, for each part that is a point, colon or joint, its digit. */
void panel_lay_out(Panel *panel, const Part *const follows[MAX_PARTS]);
