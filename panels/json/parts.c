#include "panels/json/parts.h"

#include "glass/icons.h"
#include "io/suggest.h"
#include "panels/formats.h"

#include <math.h>
#include <stdio.h>

const char *const PART_KEYS[PART_KIND_COUNT + 1] = {
    [PART_DIGIT] = "digit", [PART_POINT] = "point", [PART_COLON] = "colon",     [PART_BAR] = "bar",
    [PART_ICON] = "icon",   [PART_LABEL] = "label", [PART_POLYGON] = "polygon",
};

enum { MAX_PART_KEYS = 6, MAX_ICONS = 64, FEWEST_CORNERS = 3 };

static const char *const ALLOWED_KEYS[PART_KIND_COUNT][MAX_PART_KEYS + 1] = {
    [PART_DIGIT] = {"digit", "box", "segments", "unseen", "unknown"},
    [PART_POINT] = {"point", "box", "printed", "unknown"},
    [PART_COLON] = {"colon", "box", "printed", "unknown"},
    [PART_BAR] = {"bar", "box", "printed", "unknown"},
    [PART_ICON] = {"icon", "box", "shape", "printed", "unknown"},
    [PART_LABEL] = {"label", "box", "text", "left", "printed", "unknown"},
    [PART_POLYGON] = {"polygon", "points", "printed"},
};

bool json_plain_text(const JsonContext *context, const cJSON *value, char *text, size_t size)
{
    const char *string = NULL;
    if (!json_string(context, value, &string)) {
        return false;
    }
    if (string && !is_plain_text(string, size)) {
        return json_fail(context, value, "\"%s\" must be one line of 1 to %zu bytes", value->string,
                         size - 1);
    }
    if (string) {
        snprintf(text, size, "%s", string);
    }
    return true;
}

bool json_lengths(const JsonContext *context, const cJSON *value, const char *form, size_t count,
                  double *lengths)
{
    if (!cJSON_IsArray(value)) {
        return json_wrong_type(context, value, form);
    }
    if ((size_t)cJSON_GetArraySize(value) != count) {
        return json_fail(context, value, "expected %zu numbers, as in %s", count, form);
    }
    for (const cJSON *item = value->child; item; item = item->next) {
        if (!json_number(context, item, 0, MOST_PANEL_UNITS, lengths++)) {
            return false;
        }
    }
    return true;
}

static bool check_frame(const JsonContext *context, const cJSON *value, const Panel *panel,
                        const Part *part)
{
    const double rounding = 1e-9;
    const Frame *frame = &part->frame;
    if (frame->width <= rounding || frame->height <= rounding) {
        return json_fail(context, value, "\"%s\" has no width or no height", part->name);
    }
    if (frame->x + frame->width > panel->width + rounding ||
        frame->y + frame->height > panel->height + rounding) {
        return json_fail(context, value, "\"%s\" reaches to %g, %g, outside the size of %g by %g",
                         part->name, frame->x + frame->width, frame->y + frame->height,
                         panel->width, panel->height);
    }
    return true;
}

static bool read_box(const JsonContext *context, const cJSON *value, Part *part)
{
    double box[4];
    if (!json_lengths(context, value, "[x, y, width, height]", LENGTH(box), box)) {
        return false;
    }
    part->frame = (Frame){box[0], box[1], box[2], box[3]};
    return true;
}

static bool read_points(const JsonContext *context, const cJSON *list, Panel *panel, Part *part)
{
    if (!cJSON_IsArray(list) || cJSON_GetArraySize(list) < FEWEST_CORNERS) {
        return json_fail(context, list, "\"points\" must be a list of three or more [x, y]");
    }
    Vertex least = {INFINITY, INFINITY};
    Vertex most = {0, 0};
    part->first_vertex = panel->vertex_count;
    for (const cJSON *item = list->child; item; item = item->next) {
        double point[2] = {0};
        if (!json_lengths(context, item, "[x, y]", LENGTH(point), point)) {
            return false;
        }
        if (panel->vertex_count == MAX_VERTICES) {
            return json_fail(context, item, "a panel may have at most %d points", MAX_VERTICES);
        }
        panel->vertices[panel->vertex_count++] = (Vertex){point[0], point[1]};
        part->vertex_count++;
        least = (Vertex){fmin(least.x, point[0]), fmin(least.y, point[1])};
        most = (Vertex){fmax(most.x, point[0]), fmax(most.y, point[1])};
    }
    part->frame = (Frame){least.x, least.y, most.x - least.x, most.y - least.y};
    return true;
}

static bool read_digit_kind(const JsonContext *context, const cJSON *value, Part *part)
{
    static const DigitKind kinds[] = {DIGIT_7, DIGIT_14, DIGIT_16};
    for (size_t i = 0; i < LENGTH(kinds); i++) {
        if (cJSON_IsNumber(value) && value->valuedouble == (double)kinds[i]) {
            part->digit = kinds[i];
            return true;
        }
    }
    return !value || json_wrong_type(context, value, "7, 14 or 16");
}

static bool read_unseen(const JsonContext *context, const cJSON *list, Part *part)
{
    static const char wanted[] = "a list of the digit's strokes, such as [\"e\", \"f\"]";
    if (list && !cJSON_IsArray(list)) {
        return json_wrong_type(context, list, wanted);
    }
    for (const cJSON *item = list ? list->child : NULL; item; item = item->next) {
        const StrokeName *stroke =
            cJSON_IsString(item) ? stroke_named(part->digit, item->valuestring) : NULL;
        if (!stroke) {
            return json_fail(context, item, "\"unseen\" must be %s", wanted);
        }
        part->unseen |= stroke->strokes;
    }
    return true;
}

static bool check_icon(const JsonContext *context, const cJSON *object, const Part *part)
{
    if (icon_named(part->text)) {
        return true;
    }
    const char *names[MAX_ICONS + 1] = {0};
    for (size_t i = 0; i < icon_count() && i < MAX_ICONS; i++) {
        names[i] = icon_at(i)->name;
    }
    return json_fail(context, object, "no icon has the \"shape\" \"%s\"; %s", part->text,
                     suggest(part->text, names).text);
}

static bool read_details(const JsonContext *context, const cJSON *object, Panel *panel, Part *part)
{
    const char *place_key = part->kind == PART_POLYGON ? "points" : "box";
    const cJSON *place = json_get(object, place_key);
    if (!place) {
        return json_fail(context, object, "\"%s\" needs its \"%s\"", part->name, place_key);
    }
    if (part->kind == PART_ICON || part->kind == PART_LABEL) {
        snprintf(part->text, sizeof part->text, "%.*s", MAX_NAME, part->name);
    }
    return (part->kind == PART_POLYGON ? read_points(context, place, panel, part)
                                       : read_box(context, place, part)) &&
           check_frame(context, place, panel, part) &&
           read_digit_kind(context, json_get(object, "segments"), part) &&
           read_unseen(context, json_get(object, "unseen"), part) &&
           json_bool(context, json_get(object, "unknown"), &part->unknown) &&
           json_plain_text(context, json_get(object, "text"), part->text, sizeof part->text) &&
           json_plain_text(context, json_get(object, "shape"), part->text, sizeof part->text) &&
           json_bool(context, json_get(object, "left"), &part->flush_left) &&
           json_bool(context, json_get(object, "printed"), &part->printed) &&
           (part->kind != PART_ICON || check_icon(context, object, part));
}

static bool find_kind(const JsonContext *context, const cJSON *object, PartKind *kind)
{
    if (!cJSON_IsObject(object)) {
        return json_wrong_type(context, object, "a part in { }");
    }
    for (*kind = 0; *kind < PART_KIND_COUNT; (*kind)++) {
        if (json_get(object, PART_KEYS[*kind])) {
            return true;
        }
    }
    const char *meant = object->child ? suggest_nearest(object->child->string, PART_KEYS) : NULL;
    if (meant) {
        return json_fail(context, object, "unknown part \"%.40s\"; did you mean \"%s\"?",
                         object->child->string, meant);
    }
    return json_fail(context, object, "a part needs its name under one of the keys %s",
                     suggest_list(PART_KEYS).text);
}

bool json_read_part(const JsonContext *context, const cJSON *object, Panel *panel)
{
    PartKind kind = PART_DIGIT;
    if (!find_kind(context, object, &kind)) {
        return false;
    }
    char what[MAX_NAME];
    char name[MAX_NAME] = "";
    snprintf(what, sizeof what, "this %s", PART_KEYS[kind]);
    if (!json_check_keys(context, object, what, ALLOWED_KEYS[kind]) ||
        !json_plain_text(context, json_get(object, PART_KEYS[kind]), name, sizeof name)) {
        return false;
    }
    Part *part = panel_add_part(panel, kind, name, (Frame){0});
    if (!part) {
        return json_fail(context, object, "a panel may have at most %d parts", MAX_DRAWN);
    }
    return read_details(context, object, panel, part) &&
           (part->printed || panel_find_part(panel, name, kind == PART_DIGIT) == part ||
            json_fail(context, object, "two parts are named \"%s\"", name));
}
