#pragma once

#include "render/draw/type.h"
#include "render/view/view.h"

/* Draws every pixel of a view that has been refreshed. */
void frame_draw(const Canvas *canvas, Type *type, const View *view);
