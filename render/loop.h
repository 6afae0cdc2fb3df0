#pragma once

#include "render/display.h"

/* Shows the view, and does what it asks, until the user quits. `loader` is NULL for a view that
 * can open nothing. */
bool loop_run(Display *display, View *view, const Loader *loader, const WindowOptions *options,
              Error *error);

/* Puts the playhead and the scope where the options say. */
void loop_apply_options(View *view, const WindowOptions *options);
