#pragma once

/* Pixels in memory, and the few shapes that the window is made of. Drawing them here keeps them
 * anti-aliased and quick on any renderer, the software one included. */

#include "panels/picture/picture.h"
#include "render/widgets/geometry.h"

/* 0xRRGGBB, as in SDL_PIXELFORMAT_RGB888. */
typedef uint32_t Colour;

typedef struct {
    Colour *pixels;
    int stride; /* pixels from one row to the next */
    Rect clip;
} Canvas;

Colour colour_mix(Colour under, Colour over, double opacity);

void canvas_fill(const Canvas *canvas, Rect rect, Colour colour);
void canvas_tint(const Canvas *canvas, Rect rect, Colour colour, double opacity);
void canvas_round(const Canvas *canvas, Rect rect, int radius, Colour colour);
/* The line lies inside the rectangle. */
void canvas_outline(const Canvas *canvas, Rect rect, int thickness, Colour colour);
/* Its base is one side of `box`, and its tip the middle of the side that `towards` points to. */
void canvas_arrow(const Canvas *canvas, Rect box, Point towards, Colour colour);

/* The mask's own place is counted from `origin`. */
void canvas_mask(const Canvas *canvas, Point origin, const Mask *mask, Colour colour);
void canvas_image(const Canvas *canvas, Point origin, const Image *image);

/* The same pixels, with drawing kept inside `rect`. */
static inline Canvas canvas_within(const Canvas *canvas, Rect rect)
{
    return (Canvas){canvas->pixels, canvas->stride, rect_overlap(canvas->clip, rect)};
}

bool canvas_save(const Canvas *canvas, const char *path, Error *error);
