/* Says what the labels leave open, and which reading would settle it. */

#include "panels/learn/study.h"

#include <stdio.h>
#include <string.h>

enum { STROKE_LIST = 32, ALL_STROKES = (1 << DIGIT_7) - 1 };

static const char NO_MOMENT[] = "which no moment of this recording gives";

typedef struct {
    Study *study;
    Chosen chosen;
} Asking;

static const Moment *moment_for(const Asking *asking, const Pixels *sets, size_t count)
{
    const Moment *best = NULL;
    size_t most = 0;
    for (size_t i = 0; i < asking->chosen.count; i++) {
        size_t split = 0;
        for (size_t k = 0; k < count; k++) {
            split += moment_splits(asking->chosen.items[i], &sets[k]);
        }
        best = split > most ? asking->chosen.items[i] : best;
        most = split > most ? split : most;
    }
    return best;
}

static void ask(Asking *asking, const char *problem, const char *reading, const Moment *moment)
{
    Note *note = study_note(asking->study, NOTE_OPEN, 0, "%s; that needs %s%s%s", problem, reading,
                            moment ? "" : ", ", moment ? "" : NO_MOMENT);
    if (note && moment) {
        note->time = moment_time(moment);
    }
}

/* "a, d and g" */
static const char *list_strokes(unsigned roles, char text[STROKE_LIST])
{
    char *end = text;
    *end = '\0';
    for (unsigned i = 0; i < DIGIT_7; i++) {
        if (roles >> i & 1) {
            end = stpcpy(end, end == text ? "" : roles >> i == 1 ? " and " : ", ");
            end = stpcpy(end, digit_strokes(DIGIT_7)[i].name);
        }
    }
    return text;
}

/* A numeral that parts the most strokes which are alike so far, or lights unseen ones. Returns 0
 * if their rivals are elsewhere on the glass. */
static char telling_numeral(const Solver *solver, const Pixels *roles, unsigned open)
{
    char best = 0;
    unsigned most = 0;
    for (const char *numeral = "0123456789"; *numeral; numeral++) {
        Demand demand = solver->demands[FONT_MIXED][(unsigned char)*numeral];
        unsigned told = 0;
        for (unsigned i = 0; i < DIGIT_7; i++) {
            for (unsigned k = 0; (open & demand.lit) >> i & 1 && k < DIGIT_7; k++) {
                told += k == i ? !role_seen(&roles[i])
                               : demand.dark >> k & 1 && pixels_shared(&roles[i], &roles[k]);
            }
        }
        best = (char)(told > most ? *numeral : best);
        most = told > most ? told : most;
    }
    return best;
}

/* A sign or a half digit, if those are all the strokes it has. */
static const char *partial_digit(unsigned seen)
{
    const unsigned one = character_demand('1', 0).lit;
    const unsigned minus = character_demand('-', 0).lit;
    return seen == 0                ? "is always blank: a gap"
           : seen == minus          ? "shows only a minus: a sign"
           : (seen & ~minus) == one ? "shows only 1: a half digit"
                                    : NULL;
}

static void review_inference(Asking *asking, size_t index)
{
    Study *study = asking->study;
    const Pixels *before = &study->by_labels[index * ROLES_PER_DIGIT];
    const Pixels *after = &study->solver.roles[index * ROLES_PER_DIGIT];
    unsigned inferred = 0;
    for (unsigned i = 0; i < DIGIT_7; i++) {
        inferred |=
            pixels_count(&before[i]) > 1 && pixels_count(&after[i]) == 1 && role_seen(&after[i])
                ? 1U << i
                : 0;
    }
    char list[STROKE_LIST];
    const Moment *moment = moment_for(asking, before, DIGIT_7);
    Note *note = !inferred ? NULL
                           : study_note(study, NOTE_OPEN, 0,
                                        "digit %zu: %s went by the unlabelled frames, which show "
                                        "numerals only one way; a label would confirm that",
                                        index + 1, list_strokes(inferred, list));
    if (note && moment) {
        note->time = moment_time(moment);
    }
}

static bool review_digit(Asking *asking, size_t index)
{
    const Solver *solver = &asking->study->solver;
    const Pixels *roles = &solver->roles[index * ROLES_PER_DIGIT];
    unsigned seen = 0;
    unsigned vague = 0;
    for (unsigned i = 0; i < DIGIT_7; i++) {
        seen |= role_seen(&roles[i]) ? 1U << i : 0;
        vague |= role_seen(&roles[i]) && pixels_count(&roles[i]) > 1 ? 1U << i : 0;
    }
    if (seen == ALL_STROKES && !vague) {
        return true;
    }
    const Moment *moment = moment_for(asking, roles, DIGIT_7);
    if (!moment && partial_digit(seen)) {
        study_note(asking->study, NOTE_TAKEN, 0, "digit %zu %s, unless another recording says more",
                   index + 1, partial_digit(seen));
        return true;
    }
    char lists[2][STROKE_LIST];
    char problem[128];
    unsigned unseen = ALL_STROKES & ~seen;
    snprintf(problem, sizeof problem, "digit %zu: %s%s%s%s%s", index + 1,
             list_strokes(vague, lists[0]), vague ? " may be on more than one pixel" : "",
             vague && unseen ? ", and " : "", unseen ? "no label lights " : "",
             list_strokes(unseen, lists[1]));
    char reading[64] = "a reading in which this digit changes and others do not";
    char numeral = telling_numeral(solver, roles, vague | unseen);
    if (numeral) {
        snprintf(reading, sizeof reading, "a reading such as one with %c there", numeral);
    }
    ask(asking, problem, reading, moment);
    asking->study->lesson->wants_labels |= moment != NULL;
    return false;
}

static void review_whole(Asking *asking, const char *what, const Pixels *role)
{
    if (role_seen(role) && pixels_count(role) > 1) {
        char problem[128];
        snprintf(problem, sizeof problem, "%.80s may be on any of %u pixels", what,
                 pixels_count(role));
        const Moment *moment = moment_for(asking, role, 1);
        ask(asking, problem, "a reading in which they differ", moment);
        asking->study->lesson->wants_labels |= moment != NULL;
    }
}

static void review(Asking *asking, const Pixels *unexplained)
{
    Study *study = asking->study;
    char what[128];
    for (size_t i = 0; i < study->solver.digit_count; i++) {
        review_inference(asking, i);
        study->lesson->settled_digits += review_digit(asking, i);
        for (unsigned role = ROLE_POINT; role < ROLES_PER_DIGIT; role++) {
            snprintf(what, sizeof what, "the %s after digit %zu",
                     role == ROLE_POINT ? "point" : "colon", i + 1);
            review_whole(asking, what, &study->solver.roles[i * ROLES_PER_DIGIT + role]);
        }
    }
    for (size_t i = 0; i < study->icon_count; i++) {
        snprintf(what, sizeof what, "\"%s\"", study->icons[i].name);
        review_whole(asking, what, &study->icons[i].pixels);
    }
    unsigned count = pixels_count(unexplained) - 1;
    if (count > 0) {
        snprintf(what, sizeof what, "no label explains %u pixel%s", count,
                 count == 1 ? ", which may be a point or an icon" : "s");
        ask(asking, what, count == 1 ? "a reading with it lit" : "readings with them lit",
            moment_for(asking, unexplained, 1));
    }
}

static bool is_labelled(const Solver *solver, const Moment *moment)
{
    for (const Clue *clue = solver->clues; clue < solver->clues + solver->clue_count; clue++) {
        if (clue->typed.count > 0 &&
            memcmp(&clue->pattern, &moment->pattern, sizeof(Pattern)) == 0) {
            return true;
        }
    }
    return false;
}

bool study_list_open(Study *study, const Moments *moments)
{
    Pixels sets[MAX_ROLES + MAX_LEARNT_ICONS + 1] = {study->solver.universe};
    size_t count = 1;
    pixels_remove(&sets[0], &study->explained);
    for (size_t role = 0; role < study->solver.digit_count * ROLES_PER_DIGIT; role++) {
        sets[count++] = study->by_labels[role];
    }
    for (size_t i = 0; i < study->icon_count; i++) {
        sets[count++] = study->icons[i].pixels;
    }
    bool labelled[MOMENT_ROOM] = {false};
    for (size_t i = 0; i < moments_count(moments); i++) {
        labelled[i] = is_labelled(&study->solver, moments_at(moments, i));
    }
    Asking asking = {.study = study};
    if (!moments_choose(moments, labelled, sets, count, &asking.chosen)) {
        return false;
    }
    review(&asking, &sets[0]);
    for (size_t i = 0; i < asking.chosen.count; i++) {
        study->lesson->next[study->lesson->next_count++] = moment_time(asking.chosen.items[i]);
    }
    return true;
}
