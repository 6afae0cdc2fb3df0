/* Stands in for svg.c in a build without librsvg. No drawing ever opens. */

#include "panels/artwork/svg.h"

/* NOLINTBEGIN(misc-unused-parameters, readability-non-const-parameter) */
#pragma GCC diagnostic ignored "-Wunused-parameter"

Svg *svg_open(const char *text, Error *error)
{
    fail(error, "this build draws no SVG; install librsvg2-dev and build again");
    return NULL;
}

/* clang-format off */
void svg_close(Svg *svg) {}
bool svg_measure(Svg *svg, size_t shape, Frame page, Frame *ink, Error *error) { return false; }
bool svg_draw(Svg *svg, size_t shape, Frame page, uint32_t *pixels, int width, int height,
              Error *error) { return false; }
bool svg_hide_shapes(Svg *svg, Error *error) { return false; }
/* clang-format on */
/* NOLINTEND(misc-unused-parameters, readability-non-const-parameter) */
