#pragma once

/* What the menu offers, and what comes of picking from it. */

#include "render/view/view.h"

void menus_offer_recent(View *view);
void menus_offer_sharing(View *view);
void menus_offer_knob(View *view, Knob knob, Rect anchor);

/* Our own list of files, for `errand`. It lists those that the path in its field leads to. */
void menus_browse(View *view);
void menus_path_changed(View *view);
/* The file for `errand`, from our list or the desktop's dialog. A folder is listed instead. */
void menus_take_path(View *view, const char *path);

/* Returns an action for the caller to perform, or ACTION_NONE. */
Action menus_pick(View *view, size_t item);
void menus_close(View *view);
