#pragma once

/* Measuring and drawing SVG, with librsvg, which is loaded for the first drawing. It is given no
 * base address, and so refuses every reference to a file or the network. */

#include "glass/panel.h"
#include "io/error.h"

/* Each segment's shape is wrapped in a group of this class, whose id is this and its number. */
#define SHAPE_MARK "segsim-shape"
/* In place of a shape's number. */
#define WHOLE_DRAWING SIZE_MAX

typedef struct Svg Svg;

/* A failure gives the cause alone. */
Svg *svg_open(const char *text, Error *error);
/* Accepts NULL. */
void svg_close(Svg *svg);

/* Where the ink is, when the view box fills `page`. */
bool svg_measure(Svg *svg, size_t shape, Frame page, Frame *ink, Error *error);
/* Over what the pixels hold, each of which is alpha, red, green and blue from the top byte down,
 * premultiplied. `page` is in pixels. */
bool svg_draw(Svg *svg, size_t shape, Frame page, uint32_t *pixels, int width, int height,
              Error *error);
/* Leaves only the decoration, for good. */
bool svg_hide_shapes(Svg *svg, Error *error);
