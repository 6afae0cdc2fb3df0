#include "render/draw/canvas.h"

#include "panels/picture/blend.h"
#include "panels/picture/png_file.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static Colour *row_of(const Canvas *canvas, int y)
{
    return canvas->pixels + (size_t)y * (size_t)canvas->stride;
}

static uint32_t from_byte(uint8_t coverage)
{
    return coverage + (coverage >> 7U);
}

Colour colour_mix(Colour under, Colour over, double opacity)
{
    return blend_pixels(under, over, blend_weight(opacity));
}

void canvas_fill(const Canvas *canvas, Rect rect, Colour colour)
{
    enum { WORTH_COPYING = 16 };
    rect = rect_overlap(rect, canvas->clip);
    for (int y = rect.y; y < rect_bottom(rect); y++) {
        Colour *row = row_of(canvas, y) + rect.x;
        if (y > rect.y && rect.width >= WORTH_COPYING) {
            memcpy(row, row_of(canvas, rect.y) + rect.x, (size_t)rect.width * sizeof *row);
            continue;
        }
        for (int x = 0; x < rect.width; x++) {
            row[x] = colour;
        }
    }
}

void canvas_tint(const Canvas *canvas, Rect rect, Colour colour, double opacity)
{
    uint32_t weight = blend_weight(opacity);
    rect = rect_overlap(rect, canvas->clip);
    for (int y = rect.y; y < rect_bottom(rect); y++) {
        Colour *row = row_of(canvas, y) + rect.x;
        for (int x = 0; x < rect.width; x++) {
            row[x] = blend_pixels(row[x], colour, weight);
        }
    }
}

static void dab(const Canvas *canvas, int x, int y, Colour colour, double coverage)
{
    if (coverage > 0 && rect_holds(canvas->clip, (Point){x, y})) {
        row_of(canvas, y)[x] = colour_mix(row_of(canvas, y)[x], colour, coverage);
    }
}

void canvas_round(const Canvas *canvas, Rect rect, int radius, Colour colour)
{
    if (rect_empty(rect)) {
        return;
    }
    radius = int_min(radius, int_min(rect.width, rect.height) / 2);
    for (int y = 0; y < radius; y++) {
        for (int x = 0; x < radius; x++) {
            double coverage = radius + 0.5 - hypot(radius - x - 0.5, radius - y - 0.5);
            dab(canvas, rect.x + x, rect.y + y, colour, coverage);
            dab(canvas, rect_right(rect) - 1 - x, rect.y + y, colour, coverage);
            dab(canvas, rect.x + x, rect_bottom(rect) - 1 - y, colour, coverage);
            dab(canvas, rect_right(rect) - 1 - x, rect_bottom(rect) - 1 - y, colour, coverage);
        }
    }
    canvas_fill(canvas, rect_inset(cut_top(&rect, radius), radius, 0), colour);
    canvas_fill(canvas, rect_inset(cut_bottom(&rect, radius), radius, 0), colour);
    canvas_fill(canvas, rect, colour);
}

void canvas_outline(const Canvas *canvas, Rect rect, int thickness, Colour colour)
{
    canvas_fill(canvas, cut_top(&rect, thickness), colour);
    canvas_fill(canvas, cut_bottom(&rect, thickness), colour);
    canvas_fill(canvas, cut_left(&rect, thickness), colour);
    canvas_fill(canvas, cut_right(&rect, thickness), colour);
}

void canvas_arrow(const Canvas *canvas, Rect box, Point towards, Colour colour)
{
    double length = towards.x ? box.width : box.height;
    double slope = (towards.x ? box.height : box.width) / 2.0 / length;
    for (int y = 0; y < box.height; y++) {
        for (int x = 0; x < box.width; x++) {
            double right = x + 0.5 - box.width / 2.0;
            double down = y + 0.5 - box.height / 2.0;
            double from_tip = length / 2 - right * towards.x - down * towards.y;
            double inside = from_tip * slope - fabs(towards.x ? down : right);
            dab(canvas, box.x + x, box.y + y, colour, 0.5 + inside / hypot(1, slope));
        }
    }
}

void canvas_mask(const Canvas *canvas, Point origin, const Mask *mask, Colour colour)
{
    Rect place = {origin.x + mask->x, origin.y + mask->y, mask->width, mask->height};
    Rect shown = rect_overlap(place, canvas->clip);
    for (int y = shown.y; shown.width > 0 && y < rect_bottom(shown); y++) {
        const uint8_t *coverage =
            mask->coverage + (y - place.y) * mask->width + (shown.x - place.x);
        Colour *row = row_of(canvas, y) + shown.x;
        for (int x = 0; x < shown.width; x++) {
            row[x] = blend_pixels(row[x], colour, from_byte(coverage[x]));
        }
    }
}

void canvas_image(const Canvas *canvas, Point origin, const Image *image)
{
    Rect shown =
        rect_overlap((Rect){origin.x, origin.y, image->width, image->height}, canvas->clip);
    for (int y = shown.y; shown.width > 0 && y < rect_bottom(shown); y++) {
        const uint8_t *rgba = image->pixels + (size_t)(y - origin.y) * image->pitch +
                              (size_t)(shown.x - origin.x) * BYTES_PER_PIXEL;
        Colour *row = row_of(canvas, y) + shown.x;
        for (int x = 0; x < shown.width; x++, rgba += BYTES_PER_PIXEL) {
            Colour colour = (Colour)rgba[0] << 16 | (Colour)rgba[1] << 8 | rgba[2];
            row[x] = rgba[3] == UINT8_MAX ? colour : blend_pixels(row[x], colour, rgba[3]);
        }
    }
}

bool canvas_save(const Canvas *canvas, const char *path, Error *error)
{
    Rect all = canvas->clip;
    Image image = {NULL, all.width, all.height, (size_t)all.width * BYTES_PER_PIXEL};
    image.pixels = malloc(image.pitch * (size_t)all.height);
    if (!image.pixels) {
        return fail_at(error, path, 0, "out of memory");
    }
    uint8_t *next = image.pixels;
    for (int y = all.y; y < rect_bottom(all); y++) {
        for (int x = all.x; x < rect_right(all); x++) {
            Colour colour = row_of(canvas, y)[x];
            *next++ = (uint8_t)(colour >> 16);
            *next++ = (uint8_t)(colour >> 8);
            *next++ = (uint8_t)colour;
            *next++ = UINT8_MAX;
        }
    }
    bool saved = png_save(path, &image, error);
    free(image.pixels);
    return saved;
}
