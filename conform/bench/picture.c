#include "conform/bench/picture.h"

#include "sim/random.h"

enum { SAMPLE_PIXELS = 8, RANDOM_BITS = 64 };

void picture_set(Picture *picture, Spot spot, bool on)
{
    SegMask *row = &picture->rows[spot.com];
    *row = on ? *row | SEG_BIT(spot.seg) : *row & ~SEG_BIT(spot.seg);
}

void picture_list(const Picture *picture, Spots *spots)
{
    spots->count = 0;
    for (unsigned seg = 0; seg < MAX_SEGS; seg++) {
        for (unsigned com = 0; com < MAX_COMS; com++) {
            if (picture_has(picture, (Spot){com, seg})) {
                spots->items[spots->count++] = (Spot){com, seg};
            }
        }
    }
}

Picture picture_showing(const Chip *chip, const Picture *panel, Pixel state)
{
    Picture result = {0};
    for (unsigned com = 0; com < MAX_COMS; com++) {
        for (SegMask row = panel->rows[com]; row; row &= row - 1) {
            unsigned seg = seg_lowest(row);
            result.rows[com] |= chip_pixel(chip, com, seg) == state ? SEG_BIT(seg) : 0;
        }
    }
    return result;
}

Picture picture_with(const Picture *picture, const Picture *other)
{
    Picture result;
    for (unsigned com = 0; com < MAX_COMS; com++) {
        result.rows[com] = picture->rows[com] | other->rows[com];
    }
    return result;
}

Picture picture_without(const Picture *picture, const Picture *other)
{
    Picture result;
    for (unsigned com = 0; com < MAX_COMS; com++) {
        result.rows[com] = picture->rows[com] & ~other->rows[com];
    }
    return result;
}

Picture picture_driven(const Chip *chip, const Picture *wired)
{
    Picture absent = picture_showing(chip, wired, PIXEL_ABSENT);
    return picture_without(wired, &absent);
}

bool picture_is_blank(const Picture *picture)
{
    SegMask any = 0;
    for (unsigned com = 0; com < MAX_COMS; com++) {
        any |= picture->rows[com];
    }
    return any == 0;
}

Picture picture_sample(const Picture *panel)
{
    Spots spots;
    Picture result = {0};
    picture_list(panel, &spots);
    /* An odd stride visits every COM. */
    size_t stride = (spots.count / (SAMPLE_PIXELS + 2)) | 1U;
    for (size_t i = 1; i <= SAMPLE_PIXELS && spots.count > 0; i++) {
        picture_set(&result, spots.items[i * stride % spots.count], true);
    }
    return result;
}

Picture picture_random(const Picture *panel, uint64_t *random)
{
    Picture result;
    for (unsigned com = 0; com < MAX_COMS; com++) {
        SegMask bits = 0;
        for (unsigned seg = 0; seg < MAX_SEGS; seg += RANDOM_BITS) {
            bits |= (SegMask)random_next(random) << seg;
        }
        result.rows[com] = panel->rows[com] & bits;
    }
    return result;
}
