/* Frames with no label still show numerals, and most wrong wirings would garble them. This is
 * evidence and not proof, so it is used only where some wiring garbles none, and is reported. */

#include "panels/learn/study.h"

#include <string.h>

enum { SHAPES = 1 << DIGIT_7, MOST_WIRINGS = 2048 };

typedef struct {
    const Moments *moments;
    bool expected[SHAPES];
    const Pixels *roles;
    unsigned wiring[DIGIT_7];
    Pixels kept[DIGIT_7];
} Search;

static void expect(Search *search, const Solver *solver, unsigned char character)
{
    for (unsigned font = 0; font < FONT_COUNT; font++) {
        Demand demand = solver->demands[font][character];
        bool known = solver->fonts >> font & 1 && (demand.lit || demand.dark);
        for (unsigned shape = 0; known && shape < SHAPES; shape++) {
            search->expected[shape] |= (shape & demand.lit) == demand.lit && !(shape & demand.dark);
        }
    }
}

static bool garbles(const Search *search, const Pattern *pattern)
{
    unsigned shape = 0;
    for (unsigned i = 0; i < DIGIT_7; i++) {
        if (pixels_have(&pattern->lit, search->wiring[i])) {
            shape |= 1U << i;
        } else if (!pixels_have(&pattern->dark, search->wiring[i])) {
            return false;
        }
    }
    return !search->expected[shape];
}

/* Strokes are taken to share a pixel only where the labels leave no other. */
static bool is_free(const Search *search, unsigned stroke, unsigned pixel)
{
    for (unsigned i = 0; i < stroke && pixel != NOWHERE; i++) {
        if (search->wiring[i] == pixel &&
            pixels_count(&search->roles[i]) + pixels_count(&search->roles[stroke]) > 2) {
            return false;
        }
    }
    return true;
}

static void try_wirings(Search *search, unsigned stroke)
{
    if (stroke < DIGIT_7) {
        const Pixels *role = &search->roles[stroke];
        for (unsigned at = pixels_next(role, 0); at < PIXEL_END; at = pixels_next(role, at + 1)) {
            if (is_free(search, stroke, at)) {
                search->wiring[stroke] = at;
                try_wirings(search, stroke + 1);
            }
        }
        return;
    }
    for (size_t i = 0; i < moments_count(search->moments); i++) {
        if (garbles(search, &moments_at(search->moments, i)->pattern)) {
            return;
        }
    }
    for (unsigned i = 0; i < DIGIT_7; i++) {
        pixels_put(&search->kept[i], search->wiring[i]);
    }
}

static void narrow_digit(Search *search, Pixels *roles)
{
    double wirings = 1;
    for (unsigned i = 0; i < DIGIT_7; i++) {
        wirings *= pixels_count(&roles[i]);
    }
    search->roles = roles;
    memset(search->kept, 0, sizeof search->kept);
    if (wirings > 1 && wirings <= MOST_WIRINGS) {
        try_wirings(search, 0);
    }
    if (pixels_count(&search->kept[0]) > 0) {
        memcpy(roles, search->kept, sizeof search->kept);
    }
}

void study_use_unlabelled(Study *study, const Moments *moments)
{
    Solver *solver = &study->solver;
    Search search = {.moments = moments};
    for (const char *usual = "0123456789 -"; *usual; usual++) {
        expect(&search, solver, (unsigned char)*usual);
    }
    bool met[UINT8_MAX + 1] = {false};
    for (const Clue *clue = solver->clues; clue < solver->clues + solver->clue_count; clue++) {
        for (size_t i = 0; i < clue->typed.count; i++) {
            unsigned char character = clue->typed.digits[i].character;
            if (!met[character]) {
                expect(&search, solver, character);
            }
            met[character] = true;
        }
    }
    memcpy(study->by_labels, solver->roles, sizeof study->by_labels);
    for (size_t digit = 0; digit < solver->digit_count; digit++) {
        narrow_digit(&search, &solver->roles[digit * ROLES_PER_DIGIT]);
    }
}
