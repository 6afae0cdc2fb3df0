#pragma once

/* A view with no window, and the traces that its tests share. */

#include "render/view/view.h"
#include "support/shell.h"
#include "support/suite.h"

/* On the built-in clock: 12:34 from the second transfer, shown from the third, and 13:34 from the
 * fourth, which starts at 1 s. The run ends at 2 s. */
extern const char CLOCK_TRACE[];
/* Written by that fourth transfer, in which the segment goes from off to on. */
#define CHANGED_SEGMENT "2c"

/* Writes the text to "trace.json", and asks a new view to open it. */
View *stage_open(const char *trace);
View *stage_open_path(const char *path);
/* Does what a window does about WISH_OPEN, and refreshes the view. */
void stage_settle(View *view);

/* Each of these settles the view afterwards. */
void stage_key(View *view, const char *key);
void stage_click(View *view, Point point);
void stage_drag(View *view, Point from, Point to, bool measures);
/* Clicks a field, types and presses Enter. */
void stage_enter(View *view, FieldName name, const char *text);

/* The first item of the menu that starts so. */
Point stage_item_point(const View *view, const char *label);
const Segment *stage_segment(const View *view, const char *name);
/* The middle of a segment that is a plain stroke. */
Point stage_segment_point(const View *view, const char *name);
float stage_darkness(const View *view, const char *name);
