#pragma once

/* The strokes of a digit. Every kind of digit is drawn from the same sixteen:
 *
 *      a1    a2
 *    f  h  i  j  b       A 14-segment digit joins a1 to a2 and d1 to d2.
 *      g1    g2          A 7-segment digit also joins g1 to g2, and has no h to m.
 *    e  k  l  m  c
 *      d1    d2
 */

#include <stddef.h>
#include <stdint.h>

typedef uint16_t Strokes;

enum {
    STROKE_A1 = 1 << 0,
    STROKE_A2 = 1 << 1,
    STROKE_B = 1 << 2,
    STROKE_C = 1 << 3,
    STROKE_D1 = 1 << 4,
    STROKE_D2 = 1 << 5,
    STROKE_E = 1 << 6,
    STROKE_F = 1 << 7,
    STROKE_G1 = 1 << 8,
    STROKE_G2 = 1 << 9,
    STROKE_H = 1 << 10,
    STROKE_I = 1 << 11,
    STROKE_J = 1 << 12,
    STROKE_K = 1 << 13,
    STROKE_L = 1 << 14,
    STROKE_M = 1 << 15,
    STROKE_A = STROKE_A1 | STROKE_A2,
    STROKE_D = STROKE_D1 | STROKE_D2,
    STROKE_G = STROKE_G1 | STROKE_G2,
};

typedef enum { DIGIT_7 = 7, DIGIT_14 = 14, DIGIT_16 = 16 } DigitKind;

/* What one segment of a digit is called, and what it draws. */
typedef struct {
    const char *name;
    Strokes strokes;
} StrokeName;

/* As many as the kind's number. */
const StrokeName *digit_strokes(DigitKind kind);

/* NULL if that kind of digit has no such segment. Ignores letter case. */
const StrokeName *stroke_named(DigitKind kind, const char *name);
