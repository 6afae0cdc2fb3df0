#include "conform/bench/plan.h"

#include "conform/bench/calls.h"
#include "hosts/link/service.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define SLOWEST_PIN_CALL TIME_MS

bool plan_take_hello(Plan *plan, const LinkHello *hello, Error *error)
{
    Setup asked;
    if (!service_setup(hello, &asked, error)) {
        return false;
    }
    const ChipModel *opened = asked.chips[0].model;
    if (plan->model && opened && opened != plan->model) {
        return fail(error, "it opens the %s, but --chip names the %s", opened->title,
                    plan->model->title);
    }
    plan->model = opened ? opened : plan->model;
    if (!plan->model) {
        return fail(error, "no chip is named; add --chip (`segsim chips` lists them)");
    }
    plan->vlcd = plan->vlcd ? plan->vlcd : asked.vlcd;
    plan->oscin = plan->oscin ? plan->oscin : asked.oscin;
    plan->usual =
        (Conditions){.package = &plan->model->packages[0], .vdd = plan->model->power.default_vdd};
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

static bool take_vdd(Plan *plan, Range range, const LinkHello *hello, Error *error)
{
    const PowerSpec *spec = &plan->model->power;
    const Range limits = {spec->min_vdd, spec->max_vdd};
    Range declared = {to_millivolts(plan->adapter.min_vdd), to_millivolts(plan->adapter.max_vdd)};
    range = range.most ? range : complete(declared, limits);
    plan->vdd = range = range.most ? range : (Range){hello->vdd, hello->vdd};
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

bool plan_take_intent(Plan *plan, Intent options, const Declaration *adapter,
                      const LinkHello *hello, Error *error)
{
    plan->adapter = *adapter;
    for (Call call = CALL_INIT; call <= CALL_CLEAR; call++) {
        if (!plan_has(plan, call)) {
            return fail(error, "the adapter has no %s; init, set_pixel and clear are required",
                        call_name(call));
        }
    }
    const char *packages = options.packages       ? options.packages
                           : adapter->packages[0] ? adapter->packages
                                                  : hello->package;
    return take_vdd(plan, options.vdd, hello, error) &&
           take_pin_time(plan, options.pin_time, error) && take_packages(plan, packages, error);
}

Setup plan_setup(const Plan *plan, const Conditions *conditions)
{
    return (Setup){.chip_count = 1,
                   .chips = {{.model = plan->model,
                              .package = conditions->package->name,
                              .oscillator = conditions->oscillator,
                              .test2_high = conditions->test2_high}},
                   .has_vdd = true,
                   .vdd = conditions->vdd,
                   .has_vlcd = plan->vlcd != 0,
                   .vlcd = plan->vlcd,
                   .seed = conditions->seed,
                   .oscin = plan->oscin};
}
