#include "panels/picture/mask.h"

#include <stdlib.h>

uint8_t mask_at(const Mask *mask, int x, int y)
{
    x -= mask->x;
    y -= mask->y;
    bool inside = x >= 0 && x < mask->width && y >= 0 && y < mask->height;
    return inside ? mask->coverage[y * mask->width + x] : 0;
}

/* A running mean along each row, written out as a column, so that twice does both directions. */
static bool blur_and_turn(const Mask *mask, int radius, Mask *turned)
{
    int window = 2 * radius + 1;
    *turned = (Mask){mask->y, mask->x - radius, mask->height, mask->width + 2 * radius, NULL};
    turned->coverage = calloc((size_t)turned->width, (size_t)turned->height);
    if (!turned->coverage) {
        return false;
    }
    const int one = 1 << 16;
    int share = one / window;
    for (int y = 0; y < mask->height; y++) {
        const uint8_t *row = mask->coverage + y * mask->width;
        int sum = 0;
        for (int x = 0; x < turned->height; x++) {
            sum += (x < mask->width ? row[x] : 0) - (x >= window ? row[x - window] : 0);
            turned->coverage[x * turned->width + y] = (uint8_t)(sum * share / one);
        }
    }
    return true;
}

bool mask_blur(const Mask *mask, int radius, Mask *blurred)
{
    *blurred = (Mask){0};
    if (!mask->coverage) {
        return true;
    }
    Mask half;
    bool done = blur_and_turn(mask, radius, &half) && blur_and_turn(&half, radius, blurred);
    mask_free(&half);
    return done;
}

void mask_free(Mask *mask)
{
    free(mask->coverage);
    *mask = (Mask){0};
}
