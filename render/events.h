#pragma once

#include "render/display.h"

/* Passes the user's key, mouse or dropped file on to the view. Returns whether the event calls for
 * a new frame. */
bool events_deliver(const SDL_Event *event, const Display *display, View *view);
