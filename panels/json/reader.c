#include "panels/formats.h"
#include "panels/json/parts.h"

#define LEAST_RATED_VOLTS 1.0
#define MOST_RATED_VOLTS 20.0
#define MOST_SLANT 20.0
#define SHORTEST_RESPONSE TIME_MS
#define LONGEST_RESPONSE (10 * TIME_S)

enum { LEAST_DUTY = 1, LEAST_BIAS = 1, MOST_BIAS = 5 };

static bool require(const JsonContext *context, const cJSON *root, const char *key,
                    const char *example)
{
    return json_get(root, key) ||
           json_fail(context, root, "a panel needs \"%s\": %s", key, example);
}

static bool check_version(const JsonContext *context, const cJSON *root)
{
    const cJSON *version = json_get(root, PANEL_VERSION_KEY);
    if (!version && json_get(root, "segsim")) {
        return json_fail(context, root, "this is a trace, not a panel");
    }
    if (version && (!cJSON_IsNumber(version) || version->valuedouble != PANEL_VERSION)) {
        return json_wrong_type(context, version, "1, the only version that this segsim reads");
    }
    return true;
}

static bool read_volts(const JsonContext *context, const cJSON *value, Rating *rating)
{
    bool range = cJSON_IsArray(value) && cJSON_GetArraySize(value) == 2;
    if (!json_number(context, range ? value->child : value, LEAST_RATED_VOLTS, MOST_RATED_VOLTS,
                     &rating->least_volts)) {
        return false;
    }
    return json_number(context, range ? value->child->next : value, rating->least_volts,
                       MOST_RATED_VOLTS, &rating->most_volts);
}

static bool read_rating(const JsonContext *context, const cJSON *root, Rating *rating)
{
    const cJSON *volts = json_get(root, "volts");
    const cJSON *duty = json_get(root, "duty");
    const cJSON *bias = json_get(root, "bias");
    if (!volts && !duty && !bias) {
        return true;
    }
    if (!volts || !duty || !bias) {
        return json_fail(context, root,
                         "\"%s\" is missing; give all of \"volts\", \"duty\" and \"bias\", or none",
                         !volts  ? "volts"
                         : !duty ? "duty"
                                 : "bias");
    }
    int64_t duty_value = 0;
    int64_t bias_value = 0;
    if (!read_volts(context, volts, rating) ||
        !json_integer(context, duty, LEAST_DUTY, MAX_COMS, &duty_value) ||
        !json_integer(context, bias, LEAST_BIAS, MOST_BIAS, &bias_value)) {
        return false;
    }
    rating->duty = (unsigned)duty_value;
    rating->bias = (unsigned)bias_value;
    rating->known = true;
    return true;
}

static bool read_response(const JsonContext *context, const cJSON *value, Panel *panel)
{
    return json_time(context, value, &panel->response) &&
           ((panel->response >= SHORTEST_RESPONSE && panel->response <= LONGEST_RESPONSE) ||
            json_wrong_type(context, value, "from 1ms to 10s"));
}

static bool read_size(const JsonContext *context, const cJSON *value, Panel *panel)
{
    double size[2] = {0};
    if (!json_lengths(context, value, "[width, height]", LENGTH(size), size)) {
        return false;
    }
    panel->width = size[0];
    panel->height = size[1];
    return (size[0] >= 1 && size[1] >= 1) ||
           json_fail(context, value, "the width and height must be at least 1");
}

static bool read_parts(const JsonContext *context, const cJSON *list, Panel *panel)
{
    if (!cJSON_IsArray(list)) {
        return json_wrong_type(context, list, "a list of parts");
    }
    for (const cJSON *item = list->child; item; item = item->next) {
        if (!json_read_part(context, item, panel)) {
            return false;
        }
    }
    return true;
}

static bool check_all_wired(const JsonContext *context, const cJSON *list, const Panel *panel)
{
    bool wired[MAX_PARTS] = {0};
    for (size_t i = 0; i < panel->segment_count; i++) {
        wired[panel->segments[i].part] = true;
    }
    size_t index = 0;
    for (const cJSON *item = list->child; item; item = item->next, index++) {
        const Part *part = &panel->parts[index];
        if (!wired[index] && !part->printed && !part->unseen && !part->unknown) {
            return json_fail(
                context, item, "%s \"%s\" is not in \"wiring\"%s", PART_KEYS[part->kind],
                part->name,
                part->kind == PART_DIGIT ? "" : "; if it always shows, add \"printed\": true");
        }
    }
    return true;
}

static bool read_root(const JsonContext *context, const cJSON *root, Panel *panel)
{
    static const char *const keys[] = {
        PANEL_VERSION_KEY, "$schema", "name",  "note",  "volts",  "duty", "bias",
        "response",        "size",    "slant", "parts", "wiring", NULL};
    return check_version(context, root) && json_check_keys(context, root, "a panel", keys) &&
           require(context, root, PANEL_VERSION_KEY, "1") &&
           require(context, root, "size", "[width, height]") &&
           require(context, root, "parts", "[...]") && require(context, root, "wiring", "{...}") &&
           json_plain_text(context, json_get(root, "name"), panel->name, sizeof panel->name) &&
           json_plain_text(context, json_get(root, "note"), panel->note, sizeof panel->note) &&
           read_rating(context, root, &panel->rating) &&
           read_response(context, json_get(root, "response"), panel) &&
           read_size(context, json_get(root, "size"), panel) &&
           json_number(context, json_get(root, "slant"), 0, MOST_SLANT, &panel->slant) &&
           read_parts(context, json_get(root, "parts"), panel) &&
           json_read_wiring(context, json_get(root, "wiring"), panel) &&
           check_all_wired(context, json_get(root, "parts"), panel);
}

bool panel_from_json(Panel *panel, const PanelSource *source, Error *error)
{
    JsonContext context = {.file = input_name(source->input), .error = error};
    cJSON *root = json_parse(&context, source->text, 1);
    bool read = root && read_root(&context, root, panel);
    cJSON_Delete(root);
    return read;
}
