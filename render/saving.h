#pragma once

/* Pictures that the user asks for in the window. Each takes the next free name in the working
 * folder, and says in the view's toast how it went. */

#include "render/display.h"

void save_screenshot(Type *type, View *view);
/* Of the stretch between the cursors, or else of the whole run. */
void save_film(View *view);
/* The same under a given name, and in silence. `is_cut` tells that it reached its limit. */
bool save_film_as(View *view, const char *path, bool *is_cut, Error *error);
