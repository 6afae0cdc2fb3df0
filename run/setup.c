#include "run/setup.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_MODELS = 32 };

static void overlay_chip(ChipSetup *chip, const ChipSetup *over)
{
    if (over->model && chip->model && over->model != chip->model) {
        /* The package and the rest were those of the chip that is being replaced. */
        *chip = (ChipSetup){.panel = chip->panel,
                            .panel_named_in = chip->panel_named_in,
                            .hints = chip->hints,
                            .wiring_named_in = chip->wiring_named_in};
    }
    chip->model = over->model ? over->model : chip->model;
    chip->line = over->line ? over->line : chip->line;
    chip->package = over->package ? over->package : chip->package;
    chip->oscillator = over->oscillator > 0 ? over->oscillator : chip->oscillator;
    chip->test2_high |= over->test2_high;
    chip->sa0 = over->has_sa0 ? over->sa0 : chip->sa0;
    chip->subaddress = over->has_subaddress ? over->subaddress : chip->subaddress;
    chip->has_sa0 |= over->has_sa0;
    chip->has_subaddress |= over->has_subaddress;
    if (over->panel) {
        /* They were about the panel that is being replaced. */
        chip->hints = (PanelHints){0};
    }
    chip->wiring_named_in = over->hints.wiring ? over->wiring_named_in : chip->wiring_named_in;
    chip->hints.wiring = over->hints.wiring ? over->hints.wiring : chip->hints.wiring;
    chip->hints.lettering = over->hints.lettering ? over->hints.lettering : chip->hints.lettering;
    chip->hints.encoding = over->hints.encoding ? over->hints.encoding : chip->hints.encoding;
    chip->hints.sheet = over->hints.sheet ? over->hints.sheet : chip->hints.sheet;
    if (over->panel) {
        chip->panel = over->panel;
        chip->panel_named_in = over->panel_named_in;
    }
}

static void overlay_wiring(Wiring *wiring, const Wiring *over)
{
    wiring->host_volts = over->host_volts ? over->host_volts : wiring->host_volts;
    wiring->pullup = over->pullup > 0 ? over->pullup : wiring->pullup;
    wiring->capacitance = over->capacitance > 0 ? over->capacitance : wiring->capacitance;
}

void setup_overlay(Setup *setup, const Setup *over)
{
    setup->file = over->file ? over->file : setup->file;
    setup->chip_count = over->chip_count ? over->chip_count : setup->chip_count;
    for (size_t i = 0; i < MAX_CHIPS; i++) {
        overlay_chip(&setup->chips[i], &over->chips[i]);
    }
    setup->vdd = over->has_vdd ? over->vdd : setup->vdd;
    setup->vlcd = over->has_vlcd ? over->vlcd : setup->vlcd;
    setup->seed = over->has_seed ? over->seed : setup->seed;
    setup->has_vdd |= over->has_vdd;
    setup->has_vlcd |= over->has_vlcd;
    setup->has_seed |= over->has_seed;
    setup->oscin = over->oscin ? over->oscin : setup->oscin;
    setup->clock = over->clock ? over->clock : setup->clock;
    setup->powered_for = over->powered_for ? over->powered_for : setup->powered_for;
    setup->protocol = over->bus_only ? over->protocol : setup->protocol;
    setup->bus_only |= over->bus_only;
    overlay_wiring(&setup->wiring, &over->wiring);
    for (size_t i = 0; i < over->devices.count; i++) {
        Devices *devices = &setup->devices;
        int same = devices_find(devices, over->devices.list[i].address);
        size_t place = same != NO_DEVICE              ? (size_t)same
                       : devices->count < MAX_DEVICES ? devices->count++
                                                      : i;
        devices->list[place] = over->devices.list[i];
    }
}

/* Moves past one hexadecimal byte, with or without its 0x. */
static bool scan_byte(const char **text, uint8_t *byte)
{
    char *end = NULL;
    unsigned long value = isxdigit((unsigned char)**text) ? strtoul(*text, &end, 16) : ULONG_MAX;
    *text = end ? end : *text;
    *byte = (uint8_t)value;
    return value <= UINT8_MAX;
}

bool setup_add_device(Devices *devices, const char *text, Error *error)
{
    const unsigned highest_address = 0x7F;
    const char *at = text;
    Device device = {0};
    bool good = scan_byte(&at, &device.address);
    for (char separator = '='; good && *at == separator; separator = ',') {
        if (device.reply_count == MAX_REPLY_BYTES) {
            return fail(error, "a reply of more than the limit of %d bytes", MAX_REPLY_BYTES);
        }
        at += 1 + strspn(at + 1, " ");
        good = scan_byte(&at, &device.reply[device.reply_count++]);
    }
    if (!good || *at) {
        return fail(error, "\"%.60s\" is not like 0x44 or 0x44=66,66,93, all in hexadecimal", text);
    }
    if (device.address > highest_address) {
        return fail(error, "an I2C address has 7 bits; did you mean 0x%02X?", device.address >> 1);
    }
    if (devices_find(devices, device.address) != NO_DEVICE) {
        return fail(error, "there is already a device at 0x%02X", device.address);
    }
    if (devices->count == MAX_DEVICES) {
        return fail(error, "more devices than the limit of %d", MAX_DEVICES);
    }
    devices->list[devices->count++] = device;
    return true;
}

static void list_chips(const char *names[MOST_MODELS + 1])
{
    for (size_t i = 0; i < chip_model_count() && i < MOST_MODELS; i++) {
        names[i] = chip_model_at(i)->name;
    }
}

Suggestion setup_chip_names(void)
{
    const char *names[MOST_MODELS + 1] = {NULL};
    size_t count = 0;
    for (; count < chip_family_count(); count++) {
        names[count] = chip_family_at(count)->name;
    }
    names[count] = "a relative (`segsim chips` lists them)";
    return suggest_list(names);
}

const ChipModel *setup_find_chip(const char *name, Error *error)
{
    const ChipModel *model = chip_model_named(name);
    if (model) {
        return model;
    }
    const char *names[MOST_MODELS + 1] = {NULL};
    list_chips(names);
    const ChipModel *relative = chip_model_for_sibling(name);
    const char *nearest = suggest_nearest(name, names);
    if (relative) {
        fail(error,
             "\"%.40s\" is not modelled, but its relative \"%s\" takes the same commands. "
             "Choose from %s",
             name, relative->name, setup_chip_names().text);
    } else if (nearest) {
        fail(error, "unknown chip \"%.40s\"; did you mean \"%s\"? Choose from %s", name, nearest,
             setup_chip_names().text);
    } else {
        fail(error, "unknown chip \"%.40s\"; choose from %s", name, setup_chip_names().text);
    }
    return NULL;
}

const ChipPackage *setup_find_package(const ChipModel *model, const char *name, Error *error)
{
    const ChipPackage *package = chip_package_named(model, name);
    if (!package) {
        const char *names[MAX_PACKAGES + 1] = {NULL};
        for (size_t i = 0; i < MAX_PACKAGES; i++) {
            names[i] = model->packages[i].name;
        }
        fail(error, "the %s has no package \"%.40s\"; use %s", model->title, name,
             suggest_list(names).text);
    }
    return package;
}

bool setup_find_rule(const char *name, Rule *rule, Error *error)
{
    if (rule_from_name(name, rule)) {
        return true;
    }
    const char *names[RULE_COUNT + 1] = {NULL};
    const char *nearest = NULL;
    for (Rule each = 0; each < RULE_COUNT; each++) {
        names[each] = rule_info(each)->name;
        nearest = strcmp(strchr(names[each], '.') + 1, name) == 0 ? names[each] : nearest;
    }
    nearest = nearest ? nearest : suggest_nearest(name, names);
    return nearest ? fail(error, "unknown rule \"%.40s\"; did you mean \"%s\"?", name, nearest)
                   : fail(error, "unknown rule \"%.40s\"; `segsim rules` lists them", name);
}
