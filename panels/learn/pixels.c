#include "panels/learn/pixels.h"

void pixels_add(Pixels *set, const Pixels *other)
{
    for (size_t i = 0; i < PIXEL_WORDS; i++) {
        set->words[i] |= other->words[i];
    }
}

void pixels_keep(Pixels *set, const Pixels *other)
{
    for (size_t i = 0; i < PIXEL_WORDS; i++) {
        set->words[i] &= other->words[i];
    }
}

void pixels_remove(Pixels *set, const Pixels *other)
{
    for (size_t i = 0; i < PIXEL_WORDS; i++) {
        set->words[i] &= ~other->words[i];
    }
}

unsigned pixels_shared(const Pixels *one, const Pixels *other)
{
    unsigned count = 0;
    for (size_t i = 0; i < PIXEL_WORDS; i++) {
        uint64_t both = one->words[i] & other->words[i];
        count += both ? (unsigned)__builtin_popcountll(both) : 0;
    }
    return count;
}

unsigned pixels_count(const Pixels *set)
{
    return pixels_shared(set, set);
}

unsigned pixels_next(const Pixels *set, unsigned pixel)
{
    for (; pixel < PIXEL_END; pixel = (pixel / 64 + 1) * 64) {
        uint64_t rest = set->words[pixel / 64] >> pixel % 64;
        if (rest) {
            return pixel + (unsigned)__builtin_ctzll(rest);
        }
    }
    return PIXEL_END;
}

Pattern pattern_of(const Sight *sight)
{
    Pattern pattern = {0};
    for (unsigned pixel = 0; pixel < NOWHERE; pixel++) {
        SegMask bit = SEG_BIT(pixel_seg(pixel));
        if (!(sight->undefined[pixel_com(pixel)] & bit)) {
            pixels_put(sight->lit[pixel_com(pixel)] & bit ? &pattern.lit : &pattern.dark, pixel);
        }
    }
    pixels_put(&pattern.dark, NOWHERE);
    return pattern;
}
