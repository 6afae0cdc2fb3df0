#include "glass/strokes.h"

#include <strings.h>

static const StrokeName SEVEN[DIGIT_7] = {
    {"a", STROKE_A}, {"b", STROKE_B}, {"c", STROKE_C}, {"d", STROKE_D},
    {"e", STROKE_E}, {"f", STROKE_F}, {"g", STROKE_G},
};

static const StrokeName FOURTEEN[DIGIT_14] = {
    {"a", STROKE_A}, {"b", STROKE_B},   {"c", STROKE_C},   {"d", STROKE_D}, {"e", STROKE_E},
    {"f", STROKE_F}, {"g1", STROKE_G1}, {"g2", STROKE_G2}, {"h", STROKE_H}, {"i", STROKE_I},
    {"j", STROKE_J}, {"k", STROKE_K},   {"l", STROKE_L},   {"m", STROKE_M},
};

static const StrokeName SIXTEEN[DIGIT_16] = {
    {"a1", STROKE_A1}, {"a2", STROKE_A2}, {"b", STROKE_B}, {"c", STROKE_C},
    {"d1", STROKE_D1}, {"d2", STROKE_D2}, {"e", STROKE_E}, {"f", STROKE_F},
    {"g1", STROKE_G1}, {"g2", STROKE_G2}, {"h", STROKE_H}, {"i", STROKE_I},
    {"j", STROKE_J},   {"k", STROKE_K},   {"l", STROKE_L}, {"m", STROKE_M},
};

const StrokeName *digit_strokes(DigitKind kind)
{
    return kind == DIGIT_7 ? SEVEN : kind == DIGIT_14 ? FOURTEEN : SIXTEEN;
}

const StrokeName *stroke_named(DigitKind kind, const char *name)
{
    const StrokeName *names = digit_strokes(kind);
    for (unsigned i = 0; i < (unsigned)kind; i++) {
        if (strcasecmp(names[i].name, name) == 0) {
            return &names[i];
        }
    }
    return NULL;
}
