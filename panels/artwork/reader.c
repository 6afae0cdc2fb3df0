#include "panels/artwork/drawing.h"
#include "panels/artwork/svg.h"
#include "sim/phrase.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Of a panel, in the page's units. */
#define LEAST_SIDE 2.0
/* Around the ink, as a part of the mean of its width and height. */
#define MARGIN 0.05

static Frame clipped(Frame frame, Frame page)
{
    double x = fmax(frame.x, page.x);
    double y = fmax(frame.y, page.y);
    Frame inside = {x, y, fmin(frame.x + frame.width, page.x + page.width) - x,
                    fmin(frame.y + frame.height, page.y + page.height) - y};
    return frame_is_empty(frame) || frame_is_empty(inside) ? (Frame){0} : inside;
}

/* The panel is the inked part of the page, which may be a corner of a sheet of paper. */
static void crop(Panel *panel, Frame ink)
{
    Artwork *artwork = panel->artwork;
    double margin = fmax(LEAST_SIDE, MARGIN * sqrt(ink.width * ink.height));
    Frame kept = clipped(
        (Frame){ink.x - margin, ink.y - margin, ink.width + 2 * margin, ink.height + 2 * margin},
        artwork->page);
    panel->width = kept.width;
    panel->height = kept.height;
    artwork->page.x = -kept.x;
    artwork->page.y = -kept.y;
    for (size_t i = 0; i < artwork->shape_count; i++) {
        artwork->shapes[i].frame.x -= kept.x;
        artwork->shapes[i].frame.y -= kept.y;
    }
}

static bool measure(const Drawing *drawing)
{
    Artwork *artwork = drawing->panel->artwork;
    Svg *svg = svg_open(artwork->svg, drawing->error);
    Frame ink = {0};
    bool done = svg && svg_measure(svg, WHOLE_DRAWING, artwork->page, &ink, drawing->error);
    ink = clipped(ink, artwork->page);
    for (size_t i = 0; done && i < artwork->shape_count; i++) {
        Frame *frame = &artwork->shapes[i].frame;
        done = svg_measure(svg, i, artwork->page, frame, drawing->error);
        *frame = clipped(*frame, artwork->page);
        ink = frame_joined(ink, *frame);
    }
    svg_close(svg);
    crop(drawing->panel, ink);
    return done || fail_at(drawing->error, drawing->file, 0, "%s", drawing->error->text);
}

/* With all its wiring, though only what is drawn shows. */
static Part *copy_part(Panel *panel, const Panel *wiring, const Part *model)
{
    Part *part = panel_find_part(panel, model->name, model->kind == PART_DIGIT);
    if (part) {
        return part;
    }
    bool is_read =
        model->kind == PART_DIGIT || model->kind == PART_POINT || model->kind == PART_COLON;
    part = panel_add_part(panel, is_read ? model->kind : PART_BAR, model->name, (Frame){0});
    for (size_t i = 0; part && i < wiring->segment_count; i++) {
        if (&wiring->parts[wiring->segments[i].part] == model) {
            Segment *segment = panel_add_segment(panel, part, NULL, 0, 0);
            if (!segment) {
                return NULL;
            }
            *segment = wiring->segments[i];
            segment->part = (size_t)(part - panel->parts);
        }
    }
    if (part) {
        part->digit = model->digit;
        part->unseen = model->unseen;
        part->unknown = model->unknown;
    }
    return part;
}

/* Several shapes may make up one segment. */
static bool wire(const Drawing *drawing, const Shape *shape, const Part *part,
                 const StrokeName *stroke)
{
    Panel *panel = drawing->panel;
    char name[sizeof panel->segments[0].name];
    snprintf(name, sizeof name, "%s%.2s", part->name, stroke ? stroke->name : "");
    const Segment *twin = panel_find_segment(panel, name);
    if (twin && (&panel->parts[twin->part] != part || (int)twin->com != shape->com ||
                 (int)twin->seg != shape->seg)) {
        return fail_at(
            drawing->error, drawing->file, shape->node->line,
            "\"%s\" is already wired to COM%u and SEG%u; each segment needs a name of its own",
            twin->name, twin->com, twin->seg);
    }
    return twin ||
           panel_add_segment(panel, part, stroke, (unsigned)shape->com, (unsigned)shape->seg) ||
           fail_at(drawing->error, drawing->file, shape->node->line,
                   "a panel may have at most %d segments", MAX_DRAWN);
}

static bool add_shape(const Drawing *drawing, const Shape *shape)
{
    Panel *panel = drawing->panel;
    bool is_digit = shape->kind == PART_DIGIT;
    Part *part = shape->wired_as ? copy_part(panel, drawing->source->wiring, shape->wired_as)
                                 : panel_find_part(panel, shape->part, is_digit);
    if (!part && !shape->wired_as &&
        (part = panel_add_part(panel, shape->kind, shape->part, (Frame){0}))) {
        part->digit = is_digit ? shape->digit : DIGIT_7;
    }
    if (!part) {
        return fail_at(drawing->error, drawing->file, shape->node->line,
                       "a panel may have at most %d parts", MAX_DRAWN);
    }
    part->frame = frame_joined(part->frame, panel->artwork->shapes[shape->number].frame);
    panel->artwork->shapes[shape->number].part = (size_t)(part - panel->parts);
    panel->artwork->shapes[shape->number].strokes = shape->strokes;
    bool wired = shape->wired_as || is_digit || wire(drawing, shape, part, NULL);
    for (unsigned i = 0; wired && !shape->wired_as && is_digit && i < (unsigned)part->digit; i++) {
        const StrokeName *stroke = &digit_strokes(part->digit)[i];
        wired = !(stroke->strokes & shape->strokes) || wire(drawing, shape, part, stroke);
    }
    return wired;
}

/* Beside a digit: at its foot for a point, and at any height of it for a colon. */
static bool is_in_text(const Panel *panel, const Part *mark)
{
    double x = mark->frame.x + mark->frame.width / 2;
    double y = mark->frame.y + mark->frame.height / 2;
    for (const Part *digit = panel->parts; digit < panel->parts + panel->part_count; digit++) {
        Frame at = digit->frame;
        double down = (y - at.y) / at.height;
        if (digit->kind == PART_DIGIT && x > at.x - at.height && x < at.x + at.width + at.height &&
            down > (mark->kind == PART_POINT ? 0.7 : 0) && down < 1.25) {
            return true;
        }
    }
    return false;
}

static bool is_mark(const Part *part)
{
    return part->kind == PART_POINT || part->kind == PART_COLON;
}

/* Two dots on one pixel, one above the other, are one colon. */
static void settle_marks(Panel *panel)
{
    for (const Segment *one = panel->segments; one < panel->segments + panel->segment_count;
         one++) {
        Part *part = &panel->parts[one->part];
        for (const Segment *other = one;
             is_mark(part) && !one->open &&
             (other = panel_next_on_pixel(panel, other, one->com, one->seg));) {
            Part *twin = &panel->parts[other->part];
            if (is_mark(twin) && !other->open &&
                fabs(twin->frame.x - part->frame.x) < fabs(twin->frame.y - part->frame.y) / 2) {
                part->kind = PART_COLON;
                twin->kind = PART_BAR;
            }
        }
        part->kind = is_mark(part) && !is_in_text(panel, part) ? PART_BAR : part->kind;
    }
}

static void note_losses(const Drawing *drawing, const Shape *hidden)
{
    Panel *panel = drawing->panel;
    const Panel *wiring = drawing->source->wiring;
    size_t undrawn = 0;
    const Segment *example = NULL;
    for (size_t i = 0; wiring && i < wiring->segment_count; i++) {
        const Segment *segment = &wiring->segments[i];
        bool drawn = false;
        for (const Shape *at = drawing->shapes; at < drawing->shapes + drawing->count; at++) {
            drawn |= at->wired_as == &wiring->parts[segment->part] &&
                     (at->strokes & segment->strokes) == segment->strokes;
        }
        undrawn += !drawn;
        example = example || drawn ? example : segment;
    }
    if (example) {
        panel_note(panel, " No shape is named for %zu wired segment%s, such as \"%s\".", undrawn,
                   plural(undrawn), example->name);
    }
    if (hidden) {
        panel_note(panel, " Shapes that are hidden or off the page, such as \"%s\", are left out.",
                   hidden->name);
    }
    if (drawing->pictures_dropped) {
        panel_note(panel, " Pictures inside it are left out.");
    }
}

static bool make_parts(const Drawing *drawing)
{
    Panel *panel = drawing->panel;
    const Shape *hidden = NULL;
    for (const Shape *shape = drawing->shapes; shape < drawing->shapes + drawing->count; shape++) {
        if (!shape_is_segment(shape)) {
            continue;
        }
        panel->artwork->shapes[shape->number].part = SIZE_MAX;
        if (frame_is_empty(panel->artwork->shapes[shape->number].frame)) {
            hidden = hidden ? hidden : shape;
        } else if (!add_shape(drawing, shape)) {
            return false;
        }
    }
    settle_marks(panel);
    note_losses(drawing, hidden);
    return panel->segment_count > 0 ||
           fail_at(drawing->error, drawing->file, 0, "none of its wired shapes shows on the page");
}

static bool read_drawing(Drawing *drawing)
{
    Panel *panel = drawing->panel;
    const Panel *wiring = drawing->source->wiring;
    if (!xml_is(drawing->root, "svg")) {
        return fail_at(drawing->error, drawing->file, drawing->root->line,
                       "is XML, but not SVG; a pin table may be CSV, Markdown, .xlsx or .ods");
    }
    panel->origin = PANEL_FROM_ARTWORK;
    panel_note(panel, "Artwork, wired by its %s.",
               wiring ? "shapes' names" : "data-com and data-seg");
    if (wiring) {
        panel->rating = wiring->rating;
        panel->response = wiring->response;
    }
    if (wiring && wiring->origin == PANEL_FROM_TABLE) {
        panel_note(panel, " %.450s", wiring->note);
    }
    return drawing_check_references(drawing) && drawing_find_shapes(drawing) &&
           drawing_name_shapes(drawing) && (panel->artwork = drawing_copy(drawing)) &&
           measure(drawing) && make_parts(drawing);
}

bool panel_from_artwork(Panel *panel, const PanelSource *source, Error *error)
{
    Drawing *drawing = calloc(1, sizeof *drawing);
    if (!drawing) {
        return fail(error, "out of memory");
    }
    drawing->source = source;
    drawing->file = input_name(source->input);
    drawing->error = error;
    drawing->panel = panel;
    drawing->root = xml_parse(drawing->file, source->text, error);
    bool read = drawing->root && read_drawing(drawing);
    xml_free(drawing->root);
    free(drawing);
    return read;
}
