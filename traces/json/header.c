#include "traces/json/header.h"

#include "io/escape.h"
#include "io/units.h"

#include <inttypes.h>

#define CHIP_KEYS                                                                                  \
    "chip", "package", "panel", "oscillator", "test2", "sa0", "subaddress", "panel_wiring",        \
        "lettering", "encoding", "sheet"

static const char *const ONE_CHIP_KEYS[] = {CHIP_KEYS, "note", NULL};
static const char *const HEADER_KEYS[] = {
    "segsim", CHIP_KEYS,     "chips",  "vdd",     "vlcd",        "clock",
    "oscin",  "seed",        "note",   "steps",   "powered_for", "host_volts",
    "pullup", "capacitance", "device", "$schema", NULL};

static bool parse_chip(const JsonContext *context, const cJSON *object, ChipSetup *chip)
{
    const char *name = NULL;
    const char *note = NULL;
    int64_t test2 = 0;
    int64_t sa0 = 0;
    int64_t subaddress = 0;
    const cJSON *package = json_get(object, "package");
    const cJSON *panel = json_get(object, "panel");
    *chip = (ChipSetup){.panel_named_in = context->file,
                        .wiring_named_in = context->file,
                        .line = json_line(panel ? panel : object)};
    if (!json_string(context, json_get(object, "chip"), &name) ||
        !json_string(context, json_get(object, "note"), &note) ||
        !json_string(context, package, &chip->package) ||
        !json_string(context, panel, &chip->panel) ||
        !json_string(context, json_get(object, "panel_wiring"), &chip->hints.wiring) ||
        !json_string(context, json_get(object, "lettering"), &chip->hints.lettering) ||
        !json_string(context, json_get(object, "encoding"), &chip->hints.encoding) ||
        !json_string(context, json_get(object, "sheet"), &chip->hints.sheet) ||
        !json_number(context, json_get(object, "oscillator"), 0.1, 10, &chip->oscillator) ||
        !json_integer(context, json_get(object, "test2"), 0, 1, &test2) ||
        !json_integer(context, json_get(object, "sa0"), 0, 1, &sa0) ||
        !json_integer(context, json_get(object, "subaddress"), 0, MAX_SUBADDRESS, &subaddress)) {
        return false;
    }
    chip->test2_high = test2;
    chip->sa0 = sa0;
    chip->subaddress = (unsigned)subaddress;
    chip->has_sa0 = json_get(object, "sa0");
    chip->has_subaddress = json_get(object, "subaddress");
    if (!name) {
        return true;
    }
    chip->model = setup_find_chip(name, context->error);
    if (!chip->model) {
        return json_fail(context, json_get(object, "chip"), "%s", context->error->text);
    }
    return setup_find_package(chip->model, chip->package, context->error) ||
           json_fail(context, package, "%s", context->error->text);
}

static bool parse_chip_list(const JsonContext *context, const cJSON *header, Setup *setup)
{
    static const char *const chip_keys[] = {CHIP_KEYS};
    const cJSON *list = json_get(header, "chips");
    for (size_t i = 0; i < LENGTH(chip_keys); i++) {
        if (json_get(header, chip_keys[i])) {
            return json_fail(context, json_get(header, chip_keys[i]),
                             "\"%s\" belongs inside an entry of \"chips\"", chip_keys[i]);
        }
    }
    if (!cJSON_IsArray(list) || !list->child) {
        return json_wrong_type(context, list, "a list like [{\"chip\": \"aip16c22\"}]");
    }
    for (const cJSON *entry = list->child; entry; entry = entry->next) {
        if (setup->chip_count == MAX_CHIPS) {
            return json_fail(context, entry, "more chips than the limit of %d", MAX_CHIPS);
        }
        ChipSetup *chip = &setup->chips[setup->chip_count++];
        if (!json_check_keys(context, entry, "a chip", ONE_CHIP_KEYS) ||
            !parse_chip(context, entry, chip)) {
            return false;
        }
        if (!chip->model) {
            return json_fail(context, entry, "this entry needs a \"chip\"");
        }
    }
    return true;
}

static bool check_version(const JsonContext *context, const cJSON *header)
{
    const cJSON *version = json_get(header, "segsim");
    if (cJSON_IsNumber(version) && version->valuedouble > TRACE_VERSION) {
        return json_fail(context, version,
                         "this trace is version %g, and this segsim reads version %d; upgrade it",
                         version->valuedouble, TRACE_VERSION);
    }
    if (!json_check_keys(context, header, "the trace's header", HEADER_KEYS)) {
        return false;
    }
    if (!version) {
        return json_fail(context, header, "a trace begins with its version: add \"segsim\": %d",
                         TRACE_VERSION);
    }
    return (cJSON_IsNumber(version) && version->valuedouble == TRACE_VERSION) ||
           json_wrong_type(context, version, "the number 1");
}

/* A string with its unit, or a plain number of ohms or farads. */
static bool parse_component(const JsonContext *context, const cJSON *value,
                            bool (*parse)(const char *, double *, Error *), double *result)
{
    if (cJSON_IsString(value)) {
        return parse(value->valuestring, result, context->error) || json_blame(context, value);
    }
    *result = cJSON_IsNumber(value) ? value->valuedouble : 0;
    return !value || *result > 0 || json_wrong_type(context, value, "like \"4.7k\" or \"100pF\"");
}

static bool parse_wiring(const JsonContext *context, const cJSON *header, Wiring *wiring)
{
    const cJSON *level = json_get(header, "host_volts");
    return json_volts(context, level, &wiring->host_volts) &&
           (!level || wiring->host_volts > 0 || json_wrong_type(context, level, "more than 0")) &&
           parse_component(context, json_get(header, "pullup"), parse_ohms, &wiring->pullup) &&
           parse_component(context, json_get(header, "capacitance"), parse_farads,
                           &wiring->capacitance);
}

/* One, or a list. */
static bool parse_devices(const JsonContext *context, const cJSON *value, Devices *devices)
{
    bool several = cJSON_IsArray(value);
    for (const cJSON *item = several ? value->child : value; item;
         item = several ? item->next : NULL) {
        const char *text = NULL;
        if (!json_string(context, item, &text)) {
            return false;
        }
        if (!setup_add_device(devices, text, context->error)) {
            return json_blame(context, value);
        }
    }
    return true;
}

bool header_parse(const JsonContext *context, const cJSON *header, Setup *setup)
{
    const cJSON *clock = json_get(header, "clock");
    const char *note = NULL;
    int64_t seed = 0;
    *setup = (Setup){.file = context->file,
                     .has_vdd = json_get(header, "vdd"),
                     .has_vlcd = json_get(header, "vlcd"),
                     .has_seed = json_get(header, "seed")};
    if (!check_version(context, header) || !json_string(context, json_get(header, "note"), &note) ||
        !json_volts(context, json_get(header, "vdd"), &setup->vdd) ||
        !json_volts(context, json_get(header, "vlcd"), &setup->vlcd) ||
        !json_integer(context, json_get(header, "seed"), 0, INT64_MAX, &seed) ||
        !json_frequency(context, clock, &setup->clock) ||
        !json_frequency(context, json_get(header, "oscin"), &setup->oscin) ||
        !json_time(context, json_get(header, "powered_for"), &setup->powered_for) ||
        !parse_wiring(context, header, &setup->wiring) ||
        !parse_devices(context, json_get(header, "device"), &setup->devices)) {
        return false;
    }
    setup->seed = (uint64_t)seed;
    if (clock && setup->clock < FREQUENCY_HZ) {
        return json_wrong_type(context, clock, "at least 1Hz");
    }
    if (json_get(header, "chips")) {
        return parse_chip_list(context, header, setup);
    }
    bool parsed = parse_chip(context, header, &setup->chips[0]);
    setup->chip_count = setup->chips[0].model != NULL;
    return parsed;
}

static void write_hints(FILE *stream, const KeptHints *hints)
{
    const char *const members[][2] = {{"panel_wiring", hints->wiring},
                                      {"lettering", hints->lettering},
                                      {"encoding", hints->encoding},
                                      {"sheet", hints->sheet}};
    for (size_t i = 0; i < LENGTH(members); i++) {
        if (*members[i][1]) {
            fprintf(stream, ", \"%s\": ", members[i][0]);
            write_json_string(stream, members[i][1]);
        }
    }
}

static void write_chip(FILE *stream, const Run *run, size_t index)
{
    const ChipConfig *chip = &run->board.config.chips[index];
    fprintf(stream, "\"chip\": \"%s\"", chip->model->name);
    if (chip->package != &chip->model->packages[0]) {
        fprintf(stream, ", \"package\": \"%s\"", chip->package->name);
    }
    if (run->panels[index]) {
        fputs(", \"panel\": ", stream);
        write_json_string(stream, run->panel_sources[index]);
        write_hints(stream, &run->panel_hints[index]);
    }
    if (chip->oscillator > 0) {
        fprintf(stream, ", \"oscillator\": %.15g", chip->oscillator);
    }
    if (chip->test2_high) {
        fputs(", \"test2\": 1", stream);
    }
    if (chip->sa0) {
        fputs(", \"sa0\": 1", stream);
    }
    if (chip->subaddress) {
        fprintf(stream, ", \"subaddress\": %u", chip->subaddress);
    }
}

static void write_wiring(FILE *stream, const BoardConfig *config)
{
    const double picofarads = 1e12;
    const Wiring *wiring = &config->wiring;
    if (wiring->host_volts) {
        fprintf(stream, ", \"host_volts\": %g", volts(wiring->host_volts));
    }
    if (wiring->pullup > 0) {
        fprintf(stream, ", \"pullup\": \"%.12g\"", wiring->pullup);
    }
    if (wiring->capacitance > 0) {
        fprintf(stream, ", \"capacitance\": \"%.12gpF\"", wiring->capacitance * picofarads);
    }
    for (size_t i = 0; i < config->devices.count; i++) {
        const Device *device = &config->devices.list[i];
        fprintf(stream, "%s\"0x%02X", i == 0 ? ", \"device\": [" : ", ", device->address);
        for (size_t byte = 0; byte < device->reply_count; byte++) {
            fprintf(stream, "%c%02X", byte == 0 ? '=' : ',', device->reply[byte]);
        }
        fputs(i + 1 == config->devices.count ? "\"]" : "\"", stream);
    }
}

void header_write(FILE *stream, const Run *run, Frequency clock, const char *note)
{
    const BoardConfig *config = &run->board.config;
    bool several = config->chip_count > 1;
    fprintf(stream, "\"segsim\": %d", TRACE_VERSION);
    for (size_t i = 0; i < config->chip_count; i++) {
        fputs(!several ? ", " : i == 0 ? ", \"chips\": [{" : "}, {", stream);
        write_chip(stream, run, i);
    }
    if (config->chip_count > 0) {
        fprintf(stream, "%s, \"vdd\": %g", several ? "}]" : "", volts(config->vdd));
    }
    if (config->has_vlcd) {
        fprintf(stream, ", \"vlcd\": %g", volts(config->vlcd));
    }
    if (config->oscin) {
        fprintf(stream, ", \"oscin\": \"%s\"", exact_frequency(config->oscin).text);
    }
    write_wiring(stream, config);
    if (config->seed) {
        fprintf(stream, ", \"seed\": %" PRIu64, config->seed);
    }
    if (config->powered_for) {
        fprintf(stream, ", \"powered_for\": \"%s\"", exact_time(config->powered_for).text);
    }
    if (clock) {
        fprintf(stream, ", \"clock\": \"%s\"", exact_frequency(clock).text);
    }
    if (note) {
        fputs(", \"note\": ", stream);
        write_json_string(stream, note);
    }
}
