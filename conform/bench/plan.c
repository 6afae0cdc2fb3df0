#include "conform/bench/plan.h"

#include "hosts/link/service.h"
#include "panels/panel_file.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define SLOWEST_PIN_CALL TIME_MS

bool plan_take_hello(Plan *plan, const LinkHello *hello, Error *error)
{
    Setup asked;
    plan->hello = *hello;
    if (!service_setup(&plan->hello, &asked, error)) {
        return false;
    }
    plan->model = plan->board.chips[0].model;
    const ChipModel *opened = asked.chips[0].model;
    if (plan->model && opened && opened->family != plan->model->family) {
        return fail(error, "it opens the %s, but --chip names the %s", opened->title,
                    plan->model->title);
    }
    plan->model = plan->model ? plan->model : opened;
    if (!plan->model) {
        return fail(error, "no chip is named; add --chip (`segsim chips` lists them)");
    }
    plan->is_relative = opened && opened != plan->model;
    setup_overlay(&asked, &plan->board);
    plan->board = asked;
    plan->usual = (Conditions){.package = &plan->model->packages[0],
                               .vdd = plan->model->power.default_vdd,
                               .wiring = asked.wiring};
    return true;
}

/* One end alone stands for a single value, unless the other has a limit of its own. */
static Range complete(Range range, Range limits)
{
    if (range.least == 0 && range.most == 0) {
        return range;
    }
    return (Range){range.least    ? range.least
                   : limits.least ? limits.least
                                  : range.most,
                   range.most    ? range.most
                   : limits.most ? limits.most
                                 : range.least};
}

/* What is not a voltage becomes one that is refused. */
static int64_t to_millivolts(double level)
{
    return level >= 0 && level <= volts(LINK_MAX_MILLIVOLTS) ? llround(level / volts(1)) : -1;
}

static bool take_vdd(Plan *plan, Range range, Error *error)
{
    const PowerSpec *spec = &plan->model->power;
    const Range limits = {spec->min_vdd, spec->max_vdd};
    Range declared = {to_millivolts(plan->adapter.min_vdd), to_millivolts(plan->adapter.max_vdd)};
    if (plan->is_relative && declared.most > 0) {
        declared =
            (Range){time_max(declared.least, limits.least), time_min(declared.most, limits.most)};
    }
    range = range.most ? range : complete(declared, limits);
    plan->vdd = range = range.most ? range : (Range){plan->hello.vdd, plan->hello.vdd};
    if (range.most == 0) {
        return true;
    }
    if (!range_has(limits, range.least) ||
        !range_has((Range){range.least, limits.most}, range.most)) {
        return fail(error,
                    "the intended VDD, %g to %g V, is not a range within the %s's %g to %g V",
                    volts((Millivolts)range.least), volts((Millivolts)range.most),
                    plan->model->title, volts(spec->min_vdd), volts(spec->max_vdd));
    }
    plan->usual.vdd = (Millivolts)time_max(range.least, time_min(spec->default_vdd, range.most));
    return true;
}

static bool take_pin_time(Plan *plan, Range range, Error *error)
{
    Range declared = {plan->adapter.min_pin_ns * TIME_NS, plan->adapter.max_pin_ns * TIME_NS};
    plan->pin_time = range = range.most ? range : complete(declared, (Range){0});
    plan->usual.pin_time = range.least;
    return range.most == 0 ||
           (range.least >= TIME_NS && range.least <= range.most &&
            range.most <= SLOWEST_PIN_CALL) ||
           fail(error, "the intended pin time, %s to %s, is not a range within 1 ns to %s",
                time_text(range.least).text, time_text(range.most).text,
                time_text(SLOWEST_PIN_CALL).text);
}

static bool take_packages(Plan *plan, const char *list, Error *error)
{
    const char *separators = ", ";
    for (list += strspn(list, separators); *list; list += strspn(list, separators)) {
        char name[MAX_PACKAGES_TEXT];
        size_t length = strcspn(list, separators);
        snprintf(name, sizeof name, "%.*s", (int)length, list);
        list += length;
        const ChipPackage *package = setup_find_package(plan->model, name, error);
        if (!package) {
            return false;
        }
        plan->intends_package[package - plan->model->packages] = true;
    }
    for (size_t i = MAX_PACKAGES; i-- > 0;) {
        plan->usual.package =
            plan->intends_package[i] ? &plan->model->packages[i] : plan->usual.package;
    }
    return true;
}

static const char *what_is_missing(const Plan *plan)
{
    unsigned calls = plan->adapter.calls;
    return !plan_has(plan, CALL_INIT) ? "init"
           : !(calls & (PIXEL_CALLS | PRINT_CALLS))
               ? "set_pixel, print_text, print_number or write_ram"
           : plan_has(plan, CALL_SET_PIXEL) && !plan_has(plan, CALL_CLEAR)
               ? "clear to go with its set_pixel"
           : plan_has(plan, CALL_SET_ICON) && !(calls & PRINT_CALLS)
               ? "print_text or print_number to go with its set_icon"
               : NULL;
}

static bool take_panel(Plan *plan, Error *error)
{
    const char **name = &plan->board.chips[0].panel;
    bool prints = plan->adapter.calls & PRINT_CALLS;
    memcpy(plan->wired.rows, plan->adapter.panel, sizeof plan->wired.rows);
    /* An adapter that sets pixels may name a panel just to look at, and has has_pixel for this. */
    *name = *name == plan->hello.panel && !prints ? NULL : *name;
    if (!*name) {
        return !prints || fail(error, "the adapter prints, so the glass must be known; add --panel "
                                      "(`segsim panels` lists the built-in ones)");
    }
    plan->panel = panel_load_with(*name, NULL, &plan->board.chips[0].hints, plan->model,
                                  plan->usual.package, error);
    if (!plan->panel) {
        return false;
    }
    Picture glass;
    panel_wired(plan->panel, glass.rows);
    Picture unused = picture_without(&plan->wired, &glass);
    plan->wired = picture_without(&plan->wired, &unused);
    return !prints || field_choose(&plan->field, plan->panel, &plan->adapter, error);
}

bool plan_take_intent(Plan *plan, Intent options, const Declaration *adapter, Error *error)
{
    plan->adapter = *adapter;
    if (what_is_missing(plan)) {
        return fail(error, "the adapter has no %s", what_is_missing(plan));
    }
    const char *packages = options.packages       ? options.packages
                           : plan->is_relative    ? ""
                           : adapter->packages[0] ? adapter->packages
                                                  : plan->hello.package;
    return take_vdd(plan, options.vdd, error) && take_pin_time(plan, options.pin_time, error) &&
           take_packages(plan, packages, error) && take_panel(plan, error);
}

void plan_free(Plan *plan)
{
    panel_free(plan->panel);
}

Setup plan_setup(const Plan *plan, const Conditions *conditions)
{
    Setup setup = plan->board;
    ChipSetup *chip = &setup.chips[0];
    setup.chip_count = 1;
    chip->model = plan->model;
    chip->panel = NULL;
    chip->package = conditions->package->name;
    chip->oscillator = conditions->oscillator;
    chip->test2_high = conditions->test2_high;
    setup.has_vdd = true;
    setup.vdd = conditions->vdd;
    setup.seed = conditions->seed;
    setup.wiring = conditions->wiring;
    setup.powered_for = 0;
    return setup;
}
