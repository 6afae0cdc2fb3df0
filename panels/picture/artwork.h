#pragma once

/* Draws a panel's own artwork, in place of the shapes of its parts. */

#include "panels/artwork/artwork.h"
#include "panels/artwork/svg.h"
#include "panels/picture/pen.h"
#include "panels/picture/picture.h"

/* Leaves the mask empty for a segment that has no shape. */
bool artwork_mask(Svg *svg, const Panel *panel, const Segment *segment, Placement placement,
                  Mask *mask, Error *error);

/* Paints all that is no segment, inside `window`. No mask can be drawn after this. */
bool artwork_decorate(Svg *svg, const Panel *panel, Placement placement, const Mask *window,
                      const Image *image, Error *error);
