/* Makes the panel. Where a segment may be on several pixels, it is put on each as open. */

#include "panels/formats.h"
#include "panels/layout.h"
#include "panels/learn/study.h"

#include <stdio.h>

/* A part with a segment that is vaguer than this is left unknown. */
enum { MOST_CHOICES = 12 };

typedef struct {
    const Study *study;
    Panel *panel;
    Pixels known; /* those that labels have lit, or that a role which they lit may be on */
    Pixels wired;
    bool has_unseen;
    const Part *follows[MAX_PARTS];
} Making;

static unsigned choices(const Making *making, const Pixels *role)
{
    return pixels_shared(role, &making->known);
}

static bool has_room(const Making *making, const Pixels *roles, size_t count)
{
    size_t total = making->panel->segment_count;
    for (size_t i = 0; i < count; i++) {
        if (choices(making, &roles[i]) > MOST_CHOICES) {
            return false;
        }
        total += choices(making, &roles[i]);
    }
    return total <= MAX_DRAWN;
}

static void wire(Making *making, const Part *part, const StrokeName *stroke, const Pixels *role)
{
    Pixels set = *role;
    pixels_keep(&set, &making->known);
    pixels_add(&making->wired, &set);
    for (unsigned at = pixels_next(&set, 0); at < PIXEL_END; at = pixels_next(&set, at + 1)) {
        Segment *segment =
            panel_add_segment(making->panel, part, stroke, pixel_com(at), pixel_seg(at));
        if (pixels_count(role) > 1) {
            segment_leave_open(segment);
        }
    }
}

static void add_digit(Making *making, size_t index)
{
    const Pixels *roles = &making->study->solver.roles[index * ROLES_PER_DIGIT];
    char name[MAX_NAME];
    snprintf(name, sizeof name, "%zu", index + 1);
    Part *digit = panel_add_part(making->panel, PART_DIGIT, name, (Frame){0});
    digit->unknown = !has_room(making, roles, DIGIT_7);
    for (size_t i = 0; i < DIGIT_7 && !digit->unknown; i++) {
        const StrokeName *stroke = &digit_strokes(DIGIT_7)[i];
        wire(making, digit, stroke, &roles[i]);
        digit->unseen |= role_seen(&roles[i]) ? 0 : stroke->strokes;
    }
    making->has_unseen |= digit->unseen != 0;
}

static void wire_whole(Making *making, Part *part, const Pixels *role)
{
    part->unknown = !has_room(making, role, 1);
    if (!part->unknown) {
        wire(making, part, NULL, role);
    }
}

static void add_marks(Making *making)
{
    const Solver *solver = &making->study->solver;
    unsigned colons = 0;
    for (size_t role = 0; role < solver->digit_count * ROLES_PER_DIGIT; role++) {
        size_t digit = role / ROLES_PER_DIGIT;
        bool colon = role % ROLES_PER_DIGIT == ROLE_COLON;
        if (role % ROLES_PER_DIGIT < DIGIT_7 || !role_seen(&solver->roles[role])) {
            continue;
        }
        char name[MAX_NAME] = "colon";
        if (!colon || ++colons > 1) {
            snprintf(name, sizeof name, colon ? "colon%zu" : "dp%zu", colon ? colons : digit + 1);
        }
        making->follows[making->panel->part_count] = &making->panel->parts[digit];
        wire_whole(making,
                   panel_add_part(making->panel, colon ? PART_COLON : PART_POINT, name, (Frame){0}),
                   &solver->roles[role]);
    }
}

/* A list of what is lit may well name points and strokes too. */
static bool is_taken(const Panel *panel, const char *name)
{
    char open[MAX_NAME + 1];
    snprintf(open, sizeof open, "%.31s?", name);
    return panel_find_segment(panel, name) || panel_find_segment(panel, open) ||
           panel_find_part(panel, name, false);
}

/* Such as a test of every segment at power-on, which sets the unwired bits too. */
static bool lights_everything(const Moment *moment, const Moments *moments)
{
    return pixels_count(&moment->pattern.lit) == pixels_count(moments_lit(moments));
}

/* An unseen stroke may be on any pixel that no label has lit, so those must stay unwired. */
static void add_unnamed(Making *making, const Moments *moments)
{
    Pixels rest = {0};
    for (size_t i = 0; i < moments_count(moments); i++) {
        if (!lights_everything(moments_at(moments, i), moments)) {
            pixels_add(&rest, &moments_at(moments, i)->pattern.lit);
        }
    }
    if (making->has_unseen) {
        pixels_keep(&rest, &making->known);
    }
    pixels_remove(&rest, &making->wired);
    Panel *panel = making->panel;
    for (unsigned at = pixels_next(&rest, 0); at < PIXEL_END; at = pixels_next(&rest, at + 1)) {
        char name[MAX_NAME];
        snprintf(name, sizeof name, "com%u.seg%u", pixel_com(at), pixel_seg(at));
        Part *part = panel->segment_count < MAX_DRAWN && !is_taken(panel, name)
                         ? panel_add_part(panel, PART_LABEL, name, (Frame){0})
                         : NULL;
        if (part) {
            snprintf(part->text, sizeof part->text, "C%uS%u", pixel_com(at), pixel_seg(at));
            panel_add_segment(panel, part, NULL, pixel_com(at), pixel_seg(at));
        }
    }
}

void study_make_panel(const Study *study, const Moments *moments, Panel *panel)
{
    const Solver *solver = &study->solver;
    Making making = {.study = study, .panel = panel, .known = study->explained};
    for (size_t role = 0; role < solver->digit_count * ROLES_PER_DIGIT; role++) {
        if (role_seen(&solver->roles[role])) {
            pixels_add(&making.known, &solver->roles[role]);
        }
    }
    for (size_t i = 0; i < study->icon_count; i++) {
        pixels_add(&making.known, &study->icons[i].pixels);
    }
    for (size_t i = 0; i < solver->digit_count; i++) {
        add_digit(&making, i);
    }
    add_marks(&making);
    for (const NamedIcon *icon = study->icons; icon < study->icons + study->icon_count; icon++) {
        if (pixels_count(&icon->pixels) > 0 && !is_taken(panel, icon->name)) {
            wire_whole(&making, panel_add_icon(panel, icon->name), &icon->pixels);
        }
    }
    add_unnamed(&making, moments);
    panel_lay_out(panel, making.follows);
}
