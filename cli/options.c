#include "cli/options.h"

#include "io/output.h"
#include "io/units.h"

#include <stdlib.h>
#include <string.h>

/* ---- The board ---- */

/* --package and the like describe the chip named last, or the first if none has been. */
static ChipSetup *last_chip(Setup *setup)
{
    return &setup->chips[setup->chip_count > 0 ? setup->chip_count - 1 : 0];
}

bool take_chip_model(void *field, const char *value, Error *error)
{
    const ChipModel **model = field;
    *model = setup_find_chip(value, error);
    return *model != NULL;
}

static bool take_chip(void *field, const char *value, Error *error)
{
    Setup *setup = field;
    if (setup->chip_count == MAX_CHIPS) {
        return fail(error, "more chips than the limit of %d", MAX_CHIPS);
    }
    return take_chip_model(&setup->chips[setup->chip_count++].model, value, error);
}

static bool take_package(void *field, const char *value, Error *error)
{
    return take_text(&last_chip(field)->package, value, error);
}

static bool take_panel(void *field, const char *value, Error *error)
{
    return take_text(&last_chip(field)->panel, value, error);
}

static bool take_oscillator(void *field, const char *value, Error *error)
{
    char *end = NULL;
    double ratio = strtod(value, &end);
    last_chip(field)->oscillator = ratio;
    return (ratio > 0 && !*end) || fail(error, "\"%.40s\" is not a ratio like 0.9", value);
}

static bool take_test2(void *field, const char *value, Error *error)
{
    return take_flag(&last_chip(field)->test2_high, value, error);
}

static bool take_vdd(void *field, const char *value, Error *error)
{
    Setup *setup = field;
    setup->has_vdd = true;
    return parse_volts(value, &setup->vdd, error);
}

static bool take_vlcd(void *field, const char *value, Error *error)
{
    Setup *setup = field;
    setup->has_vlcd = true;
    return parse_volts(value, &setup->vlcd, error);
}

static bool take_seed(void *field, const char *value, Error *error)
{
    /* The most that a JSON number holds exactly, so that any run can be saved as a trace. */
    const uint64_t most = (UINT64_C(1) << 53) - 1;
    Setup *setup = field;
    setup->has_seed = true;
    return parse_count(value, most, &setup->seed, error);
}

bool take_bus(void *field, const char *value, Error *error)
{
    Setup *setup = field;
    const char *names[PROTOCOL_COUNT + 1] = {NULL};
    for (Protocol each = 0; each < PROTOCOL_COUNT; each++) {
        names[each] = protocol_name(each);
    }
    setup->bus_only = true;
    return protocol_from_name(value, &setup->protocol) ||
           fail(error, "unknown bus \"%.40s\"; %s", value, suggest(value, names).text);
}

OptionGroup board_options(Setup *setup)
{
    static const Option options[] = {
        {"--chip", "NAME",
         "aip16c22, aip16c23, aip31729, fzh1691 or vk0256c. Repeat it for several "
         "chips on one bus, each followed by its own --package and --panel",
         take_chip, 0},
        {"--package", "NAME", "Such as lqfp48 (default: the largest)", take_package, 0},
        {"--panel", "NAME|FILE", "The glass: a built-in panel, a JSON file or a CSV pin table",
         take_panel, 0},
        {"--vdd", "VOLTS", "The supply (default: 3.3, or 5 for the FZH1691)", take_vdd, 0},
        {"--vlcd", "VOLTS", "The VLCD pin (default: wired for full drive)", take_vlcd, 0},
        {"--seed", "N", "Picks the garbage in RAM at power-on", take_seed, 0},
        {"--oscillator", "RATIO", "The RC oscillator's rate over its nominal one, such as 0.8",
         take_oscillator, 0},
        {"--oscin", "RATE", "The clock on the external clock pin, such as 32768Hz", take_frequency,
         offsetof(Setup, oscin)},
        {"--test2", NULL, "The AiP31729's TEST2 pin is high, so it has no power-on reset",
         take_test2, 0},
        {0},
    };
    return (OptionGroup){"The board (these override a trace's own)", options, setup};
}

/* ---- Captures ---- */

static bool take_power_on(void *field, const char *value, Error *error)
{
    ReplayOptions *options = field;
    options->has_power_on = true;
    return parse_signed_time(value, &options->power_on, error);
}

OptionGroup capture_options(ReplayOptions *options)
{
    static const Option table[] = {
        {"--map", "PIN=CHANNEL,..",
         "Which channel is which pin, such as scl=D0,sda=D1 or cs=PORTB[3] "
         "(default: found by name or by their edges)",
         take_text, offsetof(ReplayOptions, map)},
        {"--host-only", NULL, "No chip was attached, so the model supplies ACKs and read data",
         take_flag, offsetof(ReplayOptions, host_only)},
        {"--power-on", "TIME", "When the supply came up (default: long before the capture)",
         take_power_on, 0},
        {"--prelude", "TRACE", "Run this first, for a capture that starts after initialisation",
         take_text, offsetof(ReplayOptions, prelude)},
        {0},
    };
    return (OptionGroup){"Captures", table, options};
}

/* ---- The verdict ---- */

static bool allow_one(Policy *policy, const char *name, Error *error)
{
    size_t stem = strcspn(name, "*");
    bool is_pattern = name[stem] == '*' && !name[stem + 1];
    bool matched = false;
    for (Rule rule = 0; rule < RULE_COUNT && is_pattern; rule++) {
        if (strncmp(rule_info(rule)->name, name, stem) == 0) {
            matched = policy->allowed[rule] = true;
        }
    }
    Rule rule = RULE_COUNT;
    if (!matched && setup_find_rule(name, &rule, error)) {
        matched = policy->allowed[rule] = true;
    }
    return matched;
}

bool take_allow(void *field, const char *value, Error *error)
{
    do {
        char name[64];
        size_t length = strcspn(value, ",");
        snprintf(name, sizeof name, "%.*s", (int)length, value);
        if (!allow_one(field, name, error)) {
            return false;
        }
        value += length;
    } while (*value++ == ',');
    return true;
}

OptionGroup policy_options(Policy *policy)
{
    static const Option options[] = {
        {"--strict", NULL, "Warnings fail too", take_flag, offsetof(Policy, strict)},
        {"--allow", "RULE",
         "This rule never fails. Repeat it, list rules with commas, or use 'timing.*'", take_allow,
         0},
        {0},
    };
    return (OptionGroup){"The verdict", options, policy};
}

bool spares_inputs(const char *output, const char *file, const ReplayOptions *options,
                   const Run *run, Error *error)
{
    const char *inputs[MAX_CHIPS * 2 + 2] = {file, options->prelude};
    for (size_t i = 0; i < MAX_CHIPS; i++) {
        inputs[2 + 2 * i] = options->setup.chips[i].panel;
        inputs[3 + 2 * i] = run && run->panels[i] ? run->panel_sources[i] : NULL;
    }
    for (size_t i = 0; output && i < LENGTH(inputs); i++) {
        if (inputs[i] && !output_spares(output, inputs[i], error)) {
            return false;
        }
    }
    return true;
}
