#include "cli/conform_options.h"

#include "cli/options.h"
#include "io/units.h"

#include <fnmatch.h>
#include <stdio.h>
#include <string.h>

#define AT(member) offsetof(ConformOptions, member)

enum { MAX_WORD = 64 };

ConformOptions conform_options_defaults(void)
{
    return (ConformOptions){.suite = {.trace_folder = "segsim-failures"}};
}

OptionGroup adapter_options(ConformOptions *options)
{
    static const Option table[] = {
        {"--chip", "NAME", "One that `segsim chips` lists (default: the adapter's)",
         take_chip_model, AT(suite.board.chips[0].model)},
        {"--init", "FILE",
         "Write a starter adapter (.c, .cpp, .ino or .py), and print how to run it. With --panel, "
         "it is for a driver that prints",
         take_text, AT(starter)},
        {"--arduino", NULL, "Make it a sketch, as a FILE that ends in .ino does", take_flag,
         AT(arduino)},
        {0},
    };
    return (OptionGroup){"The adapter", table, options};
}

/* ---- What the driver is meant for ---- */

typedef bool Parser(const char *text, int64_t *value, Error *error);

/* "LEAST..MOST", or one value for both. */
static bool parse_range(const char *text, Parser *parse, Range *range, Error *error)
{
    char first[MAX_WORD];
    const char *dots = strstr(text, "..");
    snprintf(first, sizeof first, "%.*s", dots ? (int)(dots - text) : MAX_WORD - 1, text);
    return parse(first, &range->least, error) &&
           parse(dots ? dots + strlen("..") : text, &range->most, error) &&
           ((range->least > 0 && range->least <= range->most) ||
            fail(error, "\"%.40s\" is not a range above 0, with its lower end first", text));
}

static bool parse_supply(const char *text, int64_t *value, Error *error)
{
    Millivolts level = 0;
    bool parsed = parse_volts(text, &level, error);
    *value = level;
    return parsed;
}

static bool take_vdd_range(void *field, const char *value, Error *error)
{
    return parse_range(value, parse_supply, field, error);
}

static bool take_time_range(void *field, const char *value, Error *error)
{
    return parse_range(value, parse_time, field, error);
}

OptionGroup intent_options(ConformOptions *options)
{
    static const Option table[] = {
        {"--vdd", "VOLTS[..VOLTS]", "The supplies, such as 3.0..3.6", take_vdd_range,
         AT(suite.intent.vdd)},
        {"--package", "NAME,..", "The packages", take_text, AT(suite.intent.packages)},
        {"--pin-time", "TIME[..TIME]", "What a pin call takes on the MCUs, such as 150ns..4us",
         take_time_range, AT(suite.intent.pin_time)},
        {0},
    };
    return (OptionGroup){"What the driver is meant for (these override the adapter's own)", table,
                         options};
}

/* ---- The checks ---- */

/* A name may be a pattern, or a group without its ".*". */
static bool mark_checks(bool marks[MAX_CHECKS], const char *name, Error *error)
{
    const char *names[MAX_CHECKS + 1] = {NULL};
    size_t length = strlen(name);
    bool matched = false;
    for (size_t i = 0; check_at(i); i++) {
        names[i] = check_at(i)->name;
        if (fnmatch(name, names[i], 0) == 0 ||
            (strncmp(names[i], name, length) == 0 && names[i][length] == '.')) {
            matched = marks[i] = true;
        }
    }
    const char *nearest = matched ? NULL : suggest_nearest(name, names);
    return matched ||
           (nearest ? fail(error, "unknown check \"%s\"; did you mean \"%s\"?", name, nearest)
                    : fail(error, "unknown check \"%s\"; --list has them", name));
}

static bool take_names(SuiteOptions *suite, bool allowing, const char *list, Error *error)
{
    do {
        char name[MAX_WORD];
        Error ignored;
        size_t length = strcspn(list, ",");
        snprintf(name, sizeof name, "%.*s", (int)length, list);
        if (!mark_checks(allowing ? suite->allowed : suite->chosen, name, error) &&
            !(allowing && take_allow(&suite->policy, name, &ignored))) {
            return false;
        }
        list += length;
    } while (*list++ == ',');
    return true;
}

static bool take_only(void *field, const char *value, Error *error)
{
    return take_names(field, false, value, error);
}

static bool take_allowed(void *field, const char *value, Error *error)
{
    return take_names(field, true, value, error);
}

static bool take_timeout(void *field, const char *value, Error *error)
{
    SimTime *time = field;
    return parse_time(value, time, error) && ((*time >= TIME_S / 10 && *time <= TIME_HOUR) ||
                                              fail(error, "it must be from 100ms to 1h"));
}

OptionGroup check_options(ConformOptions *options)
{
    static const Option table[] = {
        {"--list", NULL, "List the checks", take_flag, AT(list)},
        {"--only", "CHECK", "Run just these. Repeat it, list them with commas, or use 'pixels.*'",
         take_only, AT(suite)},
        {"--allow", "CHECK|RULE", "These never fail; named as for --only", take_allowed, AT(suite)},
        {"--strict", NULL, "Advice fails too", take_flag, AT(suite.policy.strict)},
        {"--timeout", "TIME",
         "The real time after which one call has hung (default: 1s; 20s on an AVR)", take_timeout,
         AT(suite.timeout)},
        {"--traces", "FOLDER", "Where failures' traces go (default: segsim-failures)", take_text,
         AT(suite.trace_folder)},
        {"--json", NULL, "Print the report as JSON", take_flag, AT(json)},
        {"--junit", "FILE", "Write a JUnit report", take_output, AT(junit_path)},
        {0},
    };
    return (OptionGroup){"The checks", table, options};
}
