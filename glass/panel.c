#include "glass/panel.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

/* ASSUMED: glass of unknown rating needs no less than the lowest of the common ones. */
#define LOWEST_USUAL_VOLTS 3.0

void panel_init(Panel *panel, const char *name)
{
    /* The arrays, which are large, are filled as they are used. */
    memset(panel, 0, offsetof(Panel, parts));
    snprintf(panel->name, sizeof panel->name, "%s", name);
    panel->response = USUAL_RESPONSE;
    panel->slant = USUAL_SLANT;
}

Part *panel_add_part(Panel *panel, PartKind kind, const char *name, Frame frame)
{
    if (panel->part_count == (panel->origin == PANEL_MATRIX ? MAX_PARTS : MAX_DRAWN)) {
        return NULL;
    }
    Part *part = &panel->parts[panel->part_count++];
    *part = (Part){.kind = kind, .frame = frame, .digit = DIGIT_7};
    snprintf(part->name, sizeof part->name, "%s", name);
    return part;
}

Segment *panel_add_segment(Panel *panel, const Part *part, const StrokeName *stroke, unsigned com,
                           unsigned seg)
{
    if (panel->segment_count == (panel->origin == PANEL_MATRIX ? MAX_SEGMENTS : MAX_DRAWN)) {
        return NULL;
    }
    Segment segment = {.com = com,
                       .seg = seg,
                       .part = (size_t)(part - panel->parts),
                       .strokes = stroke ? stroke->strokes : 0};
    snprintf(segment.name, sizeof segment.name, "%s%.2s", part->name, stroke ? stroke->name : "");
    panel->segments[panel->segment_count] = segment;
    return &panel->segments[panel->segment_count++];
}

void segment_leave_open(Segment *segment)
{
    size_t length = strlen(segment->name);
    snprintf(segment->name + length, sizeof segment->name - length, "?");
    segment->open = true;
}

const Segment *panel_find_segment(const Panel *panel, const char *name)
{
    for (size_t i = 0; i < panel->segment_count; i++) {
        if (strcasecmp(panel->segments[i].name, name) == 0) {
            return &panel->segments[i];
        }
    }
    return NULL;
}

const Segment *panel_segment_called(const Panel *panel, const char *name)
{
    const Segment *segment = panel_find_segment(panel, name);
    if (segment || !*name) {
        return segment;
    }
    char turned[MAX_NAME];
    snprintf(turned, sizeof turned, "%s%c", name + 1, name[0]);
    segment = panel_find_segment(panel, turned);
    return segment && segment->strokes ? segment : NULL;
}

const Segment *panel_next_on_pixel(const Panel *panel, const Segment *previous, unsigned com,
                                   unsigned seg)
{
    const Segment *end = panel->segments + panel->segment_count;
    for (const Segment *next = previous ? previous + 1 : panel->segments; next < end; next++) {
        if (next->com == com && next->seg == seg) {
            return next;
        }
    }
    return NULL;
}

void panel_wired(const Panel *panel, SegMask wired[MAX_COMS])
{
    memset(wired, 0, MAX_COMS * sizeof *wired);
    for (size_t i = 0; i < panel->segment_count; i++) {
        wired[panel->segments[i].com] |= SEG_BIT(panel->segments[i].seg);
    }
}

SegMask panel_segs(const Panel *panel)
{
    SegMask segs = 0;
    for (size_t i = 0; i < panel->segment_count; i++) {
        segs |= SEG_BIT(panel->segments[i].seg);
    }
    return segs;
}

unsigned panel_com_count(const Panel *panel)
{
    unsigned count = 0;
    for (size_t i = 0; i < panel->segment_count; i++) {
        if (panel->segments[i].com >= count) {
            count = panel->segments[i].com + 1;
        }
    }
    return count;
}

Multiplex rating_drive(Rating rating, Multiplex present)
{
    if (!rating.known) {
        present.vop = fmax(present.vop, LOWEST_USUAL_VOLTS);
        return present;
    }
    return (Multiplex){.vop = fmin(fmax(present.vop, rating.least_volts), rating.most_volts),
                       .duty = rating.duty,
                       .bias = rating.bias};
}
