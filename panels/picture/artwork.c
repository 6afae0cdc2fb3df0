#include "panels/picture/artwork.h"

#include <math.h>
#include <stdlib.h>

enum { ALPHA_SHIFT = 24, RED_SHIFT = 16, BITS = 8, COLOURS = 3 };

static Frame placed(Frame frame, Placement placement)
{
    return (Frame){placement.origin.x + frame.x * placement.scale,
                   placement.origin.y + frame.y * placement.scale, frame.width * placement.scale,
                   frame.height * placement.scale};
}

/* Whole pixels, with one to spare all round. */
static Mask area_of(Frame frame)
{
    int x = (int)floor(frame.x) - 1;
    int y = (int)floor(frame.y) - 1;
    return (Mask){x, y, (int)ceil(frame.x + frame.width) + 1 - x,
                  (int)ceil(frame.y + frame.height) + 1 - y, NULL};
}

static Frame page_from(const Panel *panel, Placement placement, const Mask *area)
{
    Frame page = placed(panel->artwork->page, placement);
    page.x -= area->x;
    page.y -= area->y;
    return page;
}

static bool draws(const Artwork *artwork, size_t shape, const Segment *segment)
{
    return artwork->shapes[shape].part == segment->part &&
           (!segment->strokes || artwork->shapes[shape].strokes & segment->strokes);
}

bool artwork_mask(Svg *svg, const Panel *panel, const Segment *segment, Placement placement,
                  Mask *mask, Error *error)
{
    const Artwork *artwork = panel->artwork;
    Frame all = {0};
    for (size_t i = 0; i < artwork->shape_count; i++) {
        all = draws(artwork, i, segment) ? frame_joined(all, artwork->shapes[i].frame) : all;
    }
    if (frame_is_empty(all)) {
        return true;
    }
    *mask = area_of(placed(all, placement));
    size_t count = (size_t)mask->width * (size_t)mask->height;
    uint32_t *pixels = calloc(count, sizeof *pixels);
    mask->coverage = malloc(count);
    bool drawn = (pixels && mask->coverage) || fail(error, "out of memory");
    for (size_t i = 0; drawn && i < artwork->shape_count; i++) {
        drawn = !draws(artwork, i, segment) || svg_draw(svg, i, page_from(panel, placement, mask),
                                                        pixels, mask->width, mask->height, error);
    }
    /* Whatever its colour, the crystal goes fully dark. */
    uint32_t densest = 1;
    for (size_t i = 0; drawn && pixels && i < count; i++) {
        densest = pixels[i] >> ALPHA_SHIFT > densest ? pixels[i] >> ALPHA_SHIFT : densest;
    }
    for (size_t i = 0; drawn && pixels && mask->coverage && i < count; i++) {
        mask->coverage[i] = (uint8_t)((pixels[i] >> ALPHA_SHIFT) * UINT8_MAX / densest);
    }
    free(pixels);
    return drawn;
}

bool artwork_decorate(Svg *svg, const Panel *panel, Placement placement, const Mask *window,
                      const Image *image, Error *error)
{
    uint32_t *pixels = calloc((size_t)image->width * (size_t)image->height, sizeof *pixels);
    if (!pixels) {
        return fail(error, "out of memory");
    }
    bool drawn = svg_hide_shapes(svg, error) &&
                 svg_draw(svg, WHOLE_DRAWING, placed(panel->artwork->page, placement), pixels,
                          image->width, image->height, error);
    for (int y = 0; drawn && y < image->height; y++) {
        uint8_t *bytes = image->pixels + (size_t)y * image->pitch;
        for (int x = 0; x < image->width; x++, bytes += BYTES_PER_PIXEL) {
            uint32_t over = pixels[(size_t)y * (size_t)image->width + (size_t)x];
            uint32_t inside = over ? mask_at(window, x, y) : 0;
            uint32_t through = UINT8_MAX - (over >> ALPHA_SHIFT) * inside / UINT8_MAX;
            for (int i = 0; inside && i < COLOURS; i++) {
                uint32_t ink = over >> (RED_SHIFT - BITS * i) & UINT8_MAX;
                bytes[i] = (uint8_t)((bytes[i] * through + ink * inside) / UINT8_MAX);
            }
        }
    }
    free(pixels);
    return drawn;
}
