#include "io/suggest.h"
#include "panels/json/parts.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* The part that a name in the wiring stands for, and in a digit the stroke. */
static const Part *resolve(const Panel *panel, const char *name, const StrokeName **stroke)
{
    const Part *digit = NULL;
    for (const Part *part = panel->parts; part < panel->parts + panel->part_count; part++) {
        size_t length = strlen(part->name);
        if (part->printed || strncasecmp(part->name, name, length) != 0) {
            continue;
        }
        if (part->kind != PART_DIGIT && !name[length]) {
            *stroke = NULL;
            return part;
        }
        if (part->kind == PART_DIGIT && stroke_named(part->digit, name + length)) {
            *stroke = stroke_named(part->digit, name + length);
            digit = part;
        }
    }
    return digit;
}

static bool refuse_name(const JsonContext *context, const cJSON *value, const Panel *panel)
{
    const char *name = value->valuestring;
    const char *names[MAX_PARTS + 1] = {0};
    size_t count = 0;
    const Part *digit = NULL;
    for (const Part *part = panel->parts; part < panel->parts + panel->part_count; part++) {
        if (part->kind == PART_DIGIT && strncasecmp(part->name, name, strlen(part->name)) == 0) {
            digit = part;
        } else if (part->kind != PART_DIGIT && !part->printed) {
            names[count++] = part->name;
        }
    }
    const char *meant = suggest_nearest(name, names);
    if (meant && !digit) {
        return json_fail(context, value, "no part is named \"%.40s\"; did you mean \"%s\"?", name,
                         meant);
    }
    if (!digit) {
        return json_fail(context, value, "no part that can be wired is named \"%.40s\"", name);
    }
    for (count = 0; count < (size_t)digit->digit; count++) {
        names[count] = digit_strokes(digit->digit)[count].name;
    }
    names[count] = NULL;
    return json_fail(context, value, "no segment is named \"%.40s\"; after \"%s\" comes %s", name,
                     digit->name, suggest_list(names).text);
}

/* Only a segment that is open may be on several pixels. */
static const Segment *find_twin(const Panel *panel, const char *name, bool open)
{
    char as_open[sizeof panel->segments[0].name + 2];
    snprintf(as_open, sizeof as_open, "%s?", name);
    const Segment *twin = panel_find_segment(panel, name);
    const Segment *vague = open ? NULL : panel_find_segment(panel, as_open);
    return twin ? twin : vague && vague->open ? vague : NULL;
}

static bool wire(const JsonContext *context, const cJSON *value, Panel *panel, unsigned com,
                 unsigned seg)
{
    if (!cJSON_IsString(value)) {
        return json_wrong_type(context, value, "a segment's name, a list of names or null");
    }
    unsigned coms = panel->rating.known ? panel->rating.duty : MAX_COMS;
    if (com >= coms) {
        return json_fail(context, value, "\"%.40s\" would be on COM%u, but the duty is 1/%u",
                         value->valuestring, com, coms);
    }
    const StrokeName *stroke = NULL;
    const Part *part = resolve(panel, value->valuestring, &stroke);
    char name[sizeof panel->segments[0].name + 1];
    size_t length = (size_t)snprintf(name, sizeof name, "%s", value->valuestring);
    bool open = !part && length > 1 && length < sizeof name && name[length - 1] == '?';
    if (open) {
        name[length - 1] = '\0';
        part = resolve(panel, name, &stroke);
    }
    if (!part) {
        return refuse_name(context, value, panel);
    }
    const Segment *twin = find_twin(panel, name, open);
    if (twin) {
        return json_fail(context, value, "\"%s\" is already wired to COM%u and SEG%u", twin->name,
                         twin->com, twin->seg);
    }
    Segment *segment = panel_add_segment(panel, part, stroke, com, seg);
    if (segment && open) {
        segment_leave_open(segment);
    }
    return segment || json_fail(context, value, "a panel may have at most %d segments", MAX_DRAWN);
}

static bool read_seg_key(const JsonContext *context, const cJSON *pin, SegMask *seen, unsigned *seg)
{
    static const char prefix[] = "seg";
    const char *number = pin->string + strlen(prefix);
    if (strncasecmp(pin->string, prefix, strlen(prefix)) != 0 || !*number ||
        number[strspn(number, "0123456789")] || strtoul(number, NULL, 10) >= MAX_SEGS) {
        return json_fail(context, pin,
                         "a key of \"wiring\" must be \"seg0\" to \"seg%d\", not \"%.40s\"",
                         MAX_SEGS - 1, pin->string);
    }
    *seg = (unsigned)strtoul(number, NULL, 10);
    if (*seen & SEG_BIT(*seg)) {
        return json_fail(context, pin, "SEG%u is given twice in \"wiring\"", *seg);
    }
    *seen |= SEG_BIT(*seg);
    return true;
}

static bool read_pin(const JsonContext *context, const cJSON *pin, Panel *panel, unsigned seg)
{
    if (!cJSON_IsArray(pin)) {
        return json_wrong_type(context, pin, "a list with an item for each COM");
    }
    unsigned com = 0;
    for (const cJSON *pixel = pin->child; pixel; pixel = pixel->next, com++) {
        if (!cJSON_IsArray(pixel)) {
            if (!cJSON_IsNull(pixel) && !wire(context, pixel, panel, com, seg)) {
                return false;
            }
            continue;
        }
        for (const cJSON *tied = pixel->child; tied; tied = tied->next) {
            if (!wire(context, tied, panel, com, seg)) {
                return false;
            }
        }
    }
    return true;
}

bool json_read_wiring(const JsonContext *context, const cJSON *wiring, Panel *panel)
{
    if (!cJSON_IsObject(wiring)) {
        return json_wrong_type(context, wiring, "an object like {\"seg0\": [\"1a\", \"1b\"]}");
    }
    SegMask seen = 0;
    for (const cJSON *pin = wiring->child; pin; pin = pin->next) {
        unsigned seg = 0;
        if (!read_seg_key(context, pin, &seen, &seg) || !read_pin(context, pin, panel, seg)) {
            return false;
        }
    }
    return panel->segment_count > 0 || json_fail(context, wiring, "no segment is wired");
}
