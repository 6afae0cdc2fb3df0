#pragma once

/* A panel prepared at one size, in its bezel, so that redrawing it is only blending. */

#include "glass/panel.h"
#include "io/error.h"
#include "panels/picture/mask.h"

typedef struct Picture Picture;

/* Pixels are four bytes: red, green, blue and alpha, not premultiplied (SDL_PIXELFORMAT_RGBA32). */
enum { BYTES_PER_PIXEL = 4 };

typedef struct {
    uint8_t *pixels;
    int width, height;
    size_t pitch; /* bytes from one row to the next */
} Image;

/* As large as fits in `most_width` by `most_height`. Borrows the panel. */
Picture *picture_prepare(const Panel *panel, int most_width, int most_height, Error *error);
/* Accepts NULL. */
void picture_free(Picture *picture);

int picture_width(const Picture *picture);
int picture_height(const Picture *picture);

/* Writes every pixel of the picture. Only the bezel's round corners are not opaque.
 * `darkness` is from 0 to 1 for each of the panel's segments. */
void picture_compose(const Picture *picture, const float *darkness, uint8_t *pixels, size_t pitch);

/* Where a segment is, for a highlight. */
const Mask *picture_mask(const Picture *picture, size_t segment);

/* The segment under a pixel, or NULL. A label or an icon is hit anywhere in its rectangle. */
const Segment *picture_segment_at(const Picture *picture, int x, int y);
