#include "run/setup.h"

#include <string.h>

enum { MOST_MODELS = 32 };

static void overlay_chip(ChipSetup *chip, const ChipSetup *over)
{
    if (over->model && chip->model && over->model != chip->model) {
        /* The package and the rest were those of the chip that is being replaced. */
        *chip = (ChipSetup){.panel = chip->panel, .panel_named_in = chip->panel_named_in};
    }
    chip->model = over->model ? over->model : chip->model;
    chip->line = over->line ? over->line : chip->line;
    chip->package = over->package ? over->package : chip->package;
    chip->oscillator = over->oscillator > 0 ? over->oscillator : chip->oscillator;
    chip->test2_high |= over->test2_high;
    if (over->panel) {
        chip->panel = over->panel;
        chip->panel_named_in = over->panel_named_in;
    }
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
    list_chips(names);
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
             name, relative->name, suggest_list(names).text);
    } else if (nearest) {
        fail(error, "unknown chip \"%.40s\"; did you mean \"%s\"? Choose from %s", name, nearest,
             suggest_list(names).text);
    } else {
        fail(error, "unknown chip \"%.40s\"; choose from %s", name, suggest_list(names).text);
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
