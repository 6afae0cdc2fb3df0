#include "cli/options.h"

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

static bool take_panel_wiring(void *field, const char *value, Error *error)
{
    return take_text(&last_chip(field)->hints.wiring, value, error);
}

static bool take_lettering(void *field, const char *value, Error *error)
{
    return take_text(&last_chip(field)->hints.lettering, value, error);
}

static bool take_encoding(void *field, const char *value, Error *error)
{
    return take_text(&last_chip(field)->hints.encoding, value, error);
}

static bool take_sheet(void *field, const char *value, Error *error)
{
    return take_text(&last_chip(field)->hints.sheet, value, error);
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

static bool take_sa0(void *field, const char *value, Error *error)
{
    ChipSetup *chip = last_chip(field);
    uint64_t level = 0;
    chip->has_sa0 = parse_count(value, 1, &level, error);
    chip->sa0 = level;
    return chip->has_sa0;
}

static bool take_subaddress(void *field, const char *value, Error *error)
{
    ChipSetup *chip = last_chip(field);
    uint64_t number = 0;
    chip->has_subaddress = parse_count(value, MAX_SUBADDRESS, &number, error);
    chip->subaddress = (unsigned)number;
    return chip->has_subaddress;
}

static bool take_host_volts(void *field, const char *value, Error *error)
{
    Millivolts *level = field;
    return parse_volts(value, level, error) &&
           (*level > 0 || fail(error, "it must be more than 0"));
}

static bool take_ohms(void *field, const char *value, Error *error)
{
    return parse_ohms(value, field, error);
}

static bool take_farads(void *field, const char *value, Error *error)
{
    return parse_farads(value, field, error);
}

static bool take_device(void *field, const char *value, Error *error)
{
    return setup_add_device(field, value, error);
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

/* The rows from --panel on suit `conform` too, which sweeps the others itself. */
static const Option BOARD_OPTIONS[] = {
    {"--chip", "NAME",
     "aip16c22, aip16c23, aip31729, fzh1691, vk0256c, ht1621, pcf8576 or a relative: `segsim "
     "chips` lists them. "
     "Repeat it for several chips on one bus, each followed by its own --package, --panel and "
     "straps",
     take_chip, 0},
    {"--package", "NAME", "Such as lqfp48 (default: the usual one)", take_package, 0},
    {"--vdd", "VOLTS", "The supply (default: the chip's usual one, 3.3 or 5)", take_vdd, 0},
    {"--seed", "N", "Picks the garbage in RAM at power-on", take_seed, 0},
    {"--oscillator", "RATIO", "The RC oscillator's rate over its nominal one, such as 0.8",
     take_oscillator, 0},
    {"--test2", NULL, "The AiP31729's TEST2 pin is high, so it has no power-on reset", take_test2,
     0},
    {"--panel", "NAME|FILE", "The glass: a built-in panel, a JSON file, a pin table or SVG artwork",
     take_panel, 0},
    {"--panel-wiring", "FILE", "A pin table or a panel that wires an SVG's shapes, by name",
     take_panel_wiring, 0},
    {"--lettering", "LETTERS", "Of the panel's 14 strokes; see `segsim panels --help`",
     take_lettering, 0},
    {"--encoding", "NAME", "Of a pin table, such as GBK (default: detected)", take_encoding, 0},
    {"--sheet", "NAME|N", "Which of its sheets or tables", take_sheet, 0},
    {"--vlcd", "VOLTS", "The VLCD pin (default: wired for full drive)", take_vlcd, 0},
    {"--oscin", "RATE", "The clock on the external clock pin, such as 32768Hz", take_frequency,
     offsetof(Setup, oscin)},
    {"--sa0", "0|1", "A PCF85xx's SA0 pin (default: 0)", take_sa0, 0},
    {"--subaddress", "N", "A PCF85xx's A2 to A0 pins (default: 0)", take_subaddress, 0},
    {"--host-volts", "VOLTS", "The host's high level, and the pull-ups' rail (default: VDD)",
     take_host_volts, offsetof(Setup, wiring.host_volts)},
    {"--pullup", "OHMS", "Of each open-drain line, such as 4.7k (default: ideal edges)", take_ohms,
     offsetof(Setup, wiring.pullup)},
    {"--capacitance", "FARADS", "Of each such line, such as 100pF", take_farads,
     offsetof(Setup, wiring.capacitance)},
    {"--device", "ADDRESS[=BYTE,..]",
     "Another I2C device, such as 0x44=66,66,93, which acknowledges and answers reads with those "
     "hex bytes in turn, or zeros. Repeat it",
     take_device, offsetof(Setup, devices)},
    {0},
};

OptionGroup board_options(Setup *setup)
{
    return (OptionGroup){"The board (these override a trace's own)", BOARD_OPTIONS, setup};
}

OptionGroup wiring_options(Setup *setup)
{
    return (OptionGroup){"The board", options_from(BOARD_OPTIONS, "--panel"), setup};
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
         "Which channel is which pin, such as scl=D0,sda=D1 or cs=PORTB[3]; vdd= names the "
         "supply's "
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
