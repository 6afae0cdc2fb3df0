#include "panels/learn/solver.h"

#include <limits.h>
#include <string.h>

/* One label in four may be refused, but no more than this. */
enum { MOST_REFUSED = 24 };

Pixels solver_match(const Solver *solver, const Want *wants)
{
    Pixels set = solver->universe;
    for (size_t i = 0; i < solver->clue_count; i++) {
        const Clue *clue = &solver->clues[i];
        if (!clue->refused && (wants[i].lit || wants[i].dark)) {
            pixels_remove(&set, wants[i].lit ? &clue->pattern.dark : &clue->pattern.lit);
        }
    }
    return set;
}

static bool fails(const Clue *clue, Want want, unsigned pixel)
{
    return !clue->refused && ((want.lit && pixels_have(&clue->pattern.dark, pixel)) ||
                              (want.dark && pixels_have(&clue->pattern.lit, pixel)));
}

unsigned solver_blame(const Solver *solver, const Want *wants, double *blame)
{
    unsigned fewest = UINT_MAX;
    unsigned nearest[PIXEL_END];
    unsigned count = 0;
    const Pixels *all = &solver->universe;
    for (unsigned pixel = pixels_next(all, 0); pixel < PIXEL_END;
         pixel = pixels_next(all, pixel + 1)) {
        unsigned misses = 0;
        for (size_t i = 0; i < solver->clue_count && misses <= fewest; i++) {
            misses += fails(&solver->clues[i], wants[i], pixel);
        }
        if (misses <= fewest) {
            count = misses < fewest ? 0 : count;
            fewest = misses;
            nearest[count++] = pixel;
        }
    }
    for (size_t i = 0; i < solver->clue_count; i++) {
        for (unsigned k = 0; k < count; k++) {
            blame[i] += fails(&solver->clues[i], wants[i], nearest[k]) ? 1.0 / count : 0;
        }
    }
    return fewest;
}

static void list_wants(const Solver *solver, size_t role, unsigned font, Want *wants)
{
    size_t bit = role % ROLES_PER_DIGIT;
    for (size_t i = 0; i < solver->clue_count; i++) {
        const Spelling *placed = &solver->clues[i].placed;
        Spelt digit = placed->digits[role / ROLES_PER_DIGIT];
        Demand demand = solver->demands[font][digit.character];
        bool marked = bit == ROLE_POINT ? digit.point : digit.colon;
        wants[i] = placed->count == 0 ? (Want){false, false}
                   : bit < DIGIT_7    ? (Want){demand.lit >> bit & 1, demand.dark >> bit & 1}
                                      : (Want){marked, !marked};
    }
}

/* If `blame` is not NULL, this returns how far the font is from fitting; otherwise 0 or 1. */
static unsigned misfit(const Solver *solver, unsigned font, double *blame)
{
    unsigned total = 0;
    for (size_t role = 0; role < solver->digit_count * ROLES_PER_DIGIT; role++) {
        Want wants[MAX_LABELS];
        list_wants(solver, role, font, wants);
        Pixels set = solver_match(solver, wants);
        if (pixels_next(&set, 0) == PIXEL_END) {
            if (!blame) {
                return 1;
            }
            total += solver_blame(solver, wants, blame);
        }
    }
    return total;
}

/* The mixed font allows whatever any other does. */
static bool fits(const Solver *solver)
{
    return misfit(solver, FONT_MIXED, NULL) == 0;
}

static size_t slack(const Solver *solver, const Clue *clue)
{
    return solver->digit_count - solver->alignment.own_sign - clue->placed.count;
}

/* Leaves in `placed` the digits that are to be put somewhere. Returns whether there is a sign. */
static bool lift(const Solver *solver, Clue *clue)
{
    clue->placed = clue->typed;
    bool negative = solver->alignment.own_sign && spelling_take_sign(&clue->placed);
    spelling_trim(&clue->placed, solver->digit_count - solver->alignment.own_sign);
    return negative;
}

static void place(const Solver *solver, Clue *clue, size_t shift)
{
    bool negative = lift(solver, clue);
    Spelling whole = {.count = clue->typed.count ? solver->digit_count : 0};
    for (size_t i = 0; i < whole.count; i++) {
        whole.digits[i].character = i == 0 && negative ? '-' : ' ';
    }
    memcpy(whole.digits + solver->alignment.own_sign + shift, clue->placed.digits,
           clue->placed.count * sizeof(Spelt));
    clue->placed = whole;
}

/* As many as any label needs, or as most labels have with their blanks. */
static size_t count_digits(const Solver *solver)
{
    size_t with_length[MAX_LEARNT_DIGITS + 1] = {0};
    size_t needed = 0;
    for (size_t i = 0; i < solver->clue_count; i++) {
        Spelling spelling = solver->clues[i].refused ? (Spelling){0} : solver->clues[i].typed;
        if (solver->alignment.own_sign) {
            spelling_take_sign(&spelling);
        }
        with_length[spelling.count] += spelling.count > 0;
        spelling_trim(&spelling, 0);
        needed = spelling.count > needed ? spelling.count : needed;
    }
    size_t usual = 0;
    for (size_t length = 1; length <= MAX_LEARNT_DIGITS; length++) {
        usual = with_length[length] && with_length[length] >= with_length[usual] ? length : usual;
    }
    return (usual > needed ? usual : needed) + solver->alignment.own_sign;
}

static void align(Solver *solver, Alignment alignment)
{
    Clue *end = solver->clues + solver->clue_count;
    for (Clue *clue = solver->clues; clue < end; clue++) {
        clue->refused = clue->too_long;
        clue->rival = NULL;
        clue->placed.count = 0;
    }
    solver->alignment = alignment;
    solver->digit_count = count_digits(solver);
    for (Clue *clue = solver->clues; clue < end; clue++) {
        if (!clue->too_long) {
            lift(solver, clue);
            clue->is_short = clue->typed.count > 0 && slack(solver, clue) > 0;
            place(solver, clue, alignment.from_left ? 0 : slack(solver, clue));
        }
    }
}

static void refuse_worst(Solver *solver)
{
    double blame[MAX_LABELS] = {0};
    misfit(solver, FONT_MIXED, blame);
    size_t worst = 0;
    for (size_t i = 1; i < solver->clue_count; i++) {
        worst = blame[i] >= blame[worst] ? i : worst;
    }
    solver->clues[worst].refused = true;
}

/* A refused label comes back if it fits as it is, or at just one other place, as a word may. */
static void readmit(Solver *solver, Clue *clue)
{
    clue->refused = false;
    if (fits(solver)) {
        return;
    }
    Spelling usual = clue->placed;
    Spelling found = usual;
    unsigned places = 0;
    lift(solver, clue);
    for (size_t shift = slack(solver, clue) + 1; shift-- > 0;) {
        place(solver, clue, shift);
        if (fits(solver)) {
            found = clue->placed;
            places++;
        }
    }
    clue->placed = places == 1 ? found : usual;
    clue->refused = places != 1;
}

/* Returns how many labels must go for the rest to fit, or SIZE_MAX if that is more than `most`. */
static size_t refuse_fewest(Solver *solver, size_t most)
{
    for (size_t count = 0; !fits(solver); count++) {
        if (count == most) {
            return SIZE_MAX;
        }
        refuse_worst(solver);
    }
    size_t count = 0;
    for (Clue *clue = solver->clues; clue < solver->clues + solver->clue_count; clue++) {
        if (clue->refused && !clue->too_long) {
            readmit(solver, clue);
        }
        count += clue->refused;
    }
    return count;
}

/* Where another label could be the wrong one just as well, neither is used. */
static void find_rivals(Solver *solver, Clue *clue)
{
    double blame[MAX_LABELS] = {0};
    clue->refused = false;
    misfit(solver, FONT_MIXED, blame);
    for (size_t i = 0; i < solver->clue_count; i++) {
        Clue *other = &solver->clues[i];
        if (other != clue && blame[i] > 0) {
            other->refused = true;
            if (fits(solver)) {
                other->rival = clue->label;
                clue->rival = other->label;
            }
            other->refused = false;
        }
    }
    clue->refused = true;
}

static void gather(Solver *solver)
{
    solver->fonts = 0;
    memset(solver->roles, 0, sizeof solver->roles);
    for (unsigned font = 0; font < FONT_COUNT; font++) {
        if ((font == FONT_MIXED && solver->fonts) || misfit(solver, font, NULL)) {
            continue;
        }
        solver->fonts |= 1U << font;
        for (size_t role = 0; role < solver->digit_count * ROLES_PER_DIGIT; role++) {
            Want wants[MAX_LABELS];
            list_wants(solver, role, font, wants);
            Pixels set = solver_match(solver, wants);
            pixels_add(&solver->roles[role], &set);
        }
    }
}

/* The first that needs the fewest labels refused. */
static Alignment choose_alignment(Solver *solver, size_t most)
{
    static const Alignment alignments[] = {
        {false, false}, {false, true}, {true, false}, {true, true}};
    bool has_sign = false;
    for (size_t i = 0; i < solver->clue_count; i++) {
        Spelling spelling = solver->clues[i].typed;
        has_sign |= spelling_take_sign(&spelling);
    }
    Alignment best = alignments[0];
    size_t fewest = SIZE_MAX;
    for (size_t i = 0; i < LENGTH(alignments); i++) {
        align(solver, alignments[i]);
        if (fits(solver) && (has_sign || !alignments[i].own_sign)) {
            return alignments[i];
        }
    }
    for (size_t i = 0; i < LENGTH(alignments) && fewest > 0; i++) {
        align(solver, alignments[i]);
        size_t count = has_sign || !alignments[i].own_sign ? refuse_fewest(solver, most) : SIZE_MAX;
        best = count < fewest ? alignments[i] : best;
        fewest = count < fewest ? count : fewest;
    }
    return best;
}

/* A label with a digit too many must not widen the glass. Returns whether there is one. */
static bool mark_too_long(Solver *solver)
{
    size_t enough = count_digits(solver);
    bool found = false;
    for (Clue *clue = solver->clues; clue < solver->clues + solver->clue_count; clue++) {
        Spelling spelling = clue->typed;
        spelling_trim(&spelling, 0);
        if (clue->refused && !clue->too_long && spelling.count > enough && enough > 0) {
            found = clue->too_long = true;
        }
    }
    return found;
}

bool solver_solve(Solver *solver)
{
    for (unsigned font = 0; font < FONT_COUNT; font++) {
        for (unsigned character = 0; character <= UINT8_MAX; character++) {
            solver->demands[font][character] = character_demand((unsigned char)character, font);
        }
    }
    size_t most = solver->clue_count / 4 + 1;
    most = most < MOST_REFUSED ? most : MOST_REFUSED;
    do {
        align(solver, choose_alignment(solver, most));
        if (refuse_fewest(solver, most) == SIZE_MAX) {
            return false;
        }
    } while (mark_too_long(solver));
    Clue *end = solver->clues + solver->clue_count;
    for (Clue *clue = solver->clues; clue < end; clue++) {
        if (clue->refused && !clue->too_long) {
            find_rivals(solver, clue);
        }
    }
    for (Clue *clue = solver->clues; clue < end; clue++) {
        clue->refused |= clue->rival != NULL;
    }
    gather(solver);
    return true;
}
