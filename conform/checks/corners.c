/* The supplies, packages, oscillators and MCUs that a driver may meet. It must be sound on those
 * that its author intends; for the rest, the suite finds out where it is. */

#include "conform/checks/corners.h"

#include "conform/checks/settings.h"

#include <string.h>

/* From a 240 MHz MCU's GPIO call to a slow 8-bit one's. */
static const SimTime PIN_TIMES[] = {50 * TIME_NS, 250 * TIME_NS, TIME_US, 4 * TIME_US,
                                    16 * TIME_US};

enum { MAX_POINTS = LENGTH(PIN_TIMES) + 3 };

/* Values of one quantity to try. */
typedef struct {
    int64_t points[MAX_POINTS];
    size_t count;
    Range intended;
    bool (*try)(Bench *bench, int64_t value, bool forbidden_as_usual);
} Sweep;

static bool is_sound_in(Bench *bench, Conditions conditions, bool forbidden_as_usual)
{
    return is_sound(bench, conditions) &&
           (forbidden_as_usual || expect_rule_kept(bench, RULE_COMMAND_FORBIDDEN));
}

/* A setting that is ruled out only in a corner is that corner's failure. */
static bool sends_forbidden(Bench *bench)
{
    return !exercise(bench) || !expect_rule_kept(bench, RULE_COMMAND_FORBIDDEN);
}

static bool try_vdd(Bench *bench, int64_t value, bool forbidden_as_usual)
{
    Conditions conditions = bench->plan.usual;
    conditions.vdd = (Millivolts)value;
    bool sound = is_sound_in(bench, conditions, forbidden_as_usual);
    REWRITE(bench->failure.situation, "VDD is %g V", volts(conditions.vdd));
    return sound;
}

static bool try_pin_time(Bench *bench, int64_t value, bool forbidden_as_usual)
{
    Conditions conditions = bench->plan.usual;
    conditions.pin_time = value;
    bool sound = is_sound_in(bench, conditions, forbidden_as_usual);
    REWRITE(bench->failure.situation, "a pin call takes %s", time_text(value).text);
    return sound;
}

void corners_choose_vdd(Bench *bench)
{
    Plan *plan = &bench->plan;
    const Millivolts five_volts = 5000;
    bool has_faster_column = plan->model->timing->high_supply_from > plan->usual.vdd;
    if (plan->vdd.most == 0 && has_faster_column && !try_vdd(bench, plan->usual.vdd, true) &&
        !is_fatal(&bench->failure) && try_vdd(bench, five_volts, true)) {
        plan->usual.vdd = five_volts;
    }
}

static void add_point(Sweep *sweep, int64_t value)
{
    size_t place = 0;
    while (place < sweep->count && sweep->points[place] < value) {
        place++;
    }
    if (value > 0 && (place == sweep->count || sweep->points[place] != value)) {
        memmove(&sweep->points[place + 1], &sweep->points[place],
                (sweep->count++ - place) * sizeof value);
        sweep->points[place] = value;
    }
}

/* Finds the longest run of sound points. Fails at an unsound one that is intended, and advises
 * at one that is in `advisable`. */
static bool run_sweep(Trial *trial, Sweep *sweep, Range advisable, Range *sound)
{
    Bench *bench = trial->bench;
    bool forbidden_as_usual = sends_forbidden(bench);
    trial->only_advice = sweep->intended.most == 0;
    Range judged = trial->only_advice ? advisable : sweep->intended;
    add_point(sweep, judged.least);
    add_point(sweep, judged.most);
    int64_t failing = 0;
    size_t run = 0;
    size_t longest = 0;
    for (size_t i = 0; i < sweep->count; i++) {
        bool passed = sweep->try(bench, sweep->points[i], forbidden_as_usual);
        if (!passed && is_fatal(&bench->failure) && range_has(judged, sweep->points[i])) {
            return false;
        }
        run = passed ? run + 1 : 0;
        failing = !passed && range_has(judged, sweep->points[i]) ? sweep->points[i] : failing;
        if (run > longest) {
            longest = run;
            *sound = (Range){sweep->points[i + 1 - run], sweep->points[i]};
        }
    }
    return failing == 0 || sweep->try(bench, failing, forbidden_as_usual);
}

/* Timing limits change at one voltage only, so these few points give the exact range. */
static bool sweeps_vdd(Trial *trial)
{
    const Plan *plan = &trial->bench->plan;
    const PowerSpec *spec = &plan->model->power;
    Sweep sweep = {.intended = plan->vdd, .try = try_vdd};
    add_point(&sweep, spec->min_vdd);
    add_point(&sweep, plan->model->timing->high_supply_from);
    add_point(&sweep, plan->usual.vdd);
    add_point(&sweep, spec->max_vdd);
    Range *sound = &trial->figures->vdd;
    bool passed = run_sweep(trial, &sweep, (Range){spec->default_vdd, spec->default_vdd}, sound);
    if (sound->most) {
        REWRITE(trial->remark, "sound from %g V to %g V", volts((Millivolts)sound->least),
                volts((Millivolts)sound->most));
    }
    return passed;
}

static bool sweeps_mcu(Trial *trial)
{
    Sweep sweep = {.intended = trial->bench->plan.pin_time, .try = try_pin_time};
    for (size_t i = 0; i < LENGTH(PIN_TIMES); i++) {
        add_point(&sweep, PIN_TIMES[i]);
    }
    Range *sound = &trial->figures->pin_time;
    bool passed =
        run_sweep(trial, &sweep, (Range){PIN_TIMES[0], PIN_TIMES[sweep.count - 1]}, sound);
    if (sound->most) {
        REWRITE(trial->remark, "sound with pin calls of %s to %s", time_text(sound->least).text,
                time_text(sound->most).text);
    }
    return passed;
}

static bool try_package(Bench *bench, size_t index, bool forbidden_as_usual)
{
    Conditions conditions = bench->plan.usual;
    conditions.package = &bench->plan.model->packages[index];
    /* All of the panel, as the packages differ at its ends. */
    bool sound = is_sound_in(bench, conditions, forbidden_as_usual) && bench_draw_all(bench) &&
                 expect_picture(bench);
    REWRITE(bench->failure.situation, "the package is the %s", conditions.package->name);
    return sound;
}

static bool tries_packages(Trial *trial)
{
    Bench *bench = trial->bench;
    const ChipPackage *packages = bench->plan.model->packages;
    bool forbidden_as_usual = sends_forbidden(bench);
    size_t failing = MAX_PACKAGES;
    trial->figures->tried_packages = true;
    for (size_t i = 0; i < MAX_PACKAGES && packages[i].name; i++) {
        bool sound = trial->figures->sound_package[i] = try_package(bench, i, forbidden_as_usual);
        APPEND(trial->remark, "%s%s on the %s", i > 0 ? ", " : "", sound ? "sound" : "not sound",
               packages[i].name);
        failing = !sound && bench->plan.intends_package[i] ? i : failing;
    }
    return failing == MAX_PACKAGES || try_package(bench, failing, forbidden_as_usual);
}

static bool tries_oscillators(Trial *trial)
{
    Bench *bench = trial->bench;
    const double ratios[] = {chip_slowest(bench->plan.model, bench->plan.usual.vdd),
                             bench->plan.model->fastest};
    double frame_hz[LENGTH(ratios)];
    for (size_t i = 0; i < LENGTH(ratios); i++) {
        Conditions conditions = bench->plan.usual;
        conditions.oscillator = ratios[i];
        if (!bench_begin(bench, conditions)) {
            return false;
        }
        REWRITE(bench->situation, "the oscillator runs at %.3g times its nominal rate", ratios[i]);
        if (!bench_show_sample(bench) || !expect_rule_kept(bench, RULE_GLASS_FLICKER)) {
            return false;
        }
        frame_hz[i] = judge_look(bench).status.frame_hz;
    }
    REWRITE(trial->remark, "%.0f to %.0f frames a second", frame_hz[0], frame_hz[1]);
    return true;
}

static const char *lacks_pin_time(const Plan *plan)
{
    return plan->has_own_speed && plan->pin_time.most == 0
               ? "its code is timed as this MCU runs it; --freq changes that"
               : NULL;
}

static bool has_packages(const ChipModel *model)
{
    return model->packages[1].name != NULL;
}

const Check CORNER_CHECKS[] = {
    {"corner.vdd", LEVEL_MUST, "it works at every intended supply",
     "Use the timing for the lowest supply, or declare the range with --vdd or the adapter's "
     "min_vdd and max_vdd.",
     .run = sweeps_vdd},
    {"corner.mcu", LEVEL_MUST, "it works on every intended MCU, fast or slow",
     "Time the bus with delays, not with the speed of pin calls; or declare that speed with "
     "--pin-time or the adapter's min_pin_ns and max_pin_ns.",
     .run = sweeps_mcu, .lacks = lacks_pin_time},
    {"corner.package", LEVEL_MUST, "it works in every intended package",
     "A smaller package has fewer SEG pins, and may have fewer COMs or only one duty.",
     .run = tries_packages, has_packages},
    {"corner.oscillator", LEVEL_MUST, "it works at both ends of the oscillator's tolerance",
     "Choose a higher frame rate, or a faster external clock.", .run = tries_oscillators},
    {0},
};
