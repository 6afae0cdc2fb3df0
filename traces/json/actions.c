#include "traces/json/actions.h"

#include "io/limits.h"
#include "io/suggest.h"
#include "traces/json/expect.h"
#include "traces/json/words.h"

#include <string.h>
#include <strings.h>

enum { BYTE_BITS = 8, HIGHEST_I2C_ADDRESS = 0x7F };

/* In the time they take, these are like writing this many words. */
enum { SUPPLY_EFFORT = 10, RAMP_EFFORT = 2000, EXPECT_EFFORT = 1000 };

static const cJSON *member(const Parse *parse, const char *key)
{
    return json_get(parse->object, key);
}

static bool parse_read_count(const Parse *parse)
{
    int64_t count = 0;
    bool parsed = json_integer(parse->context, member(parse, "read"), 1, LIMIT_STEP_WORDS, &count);
    parse->step->read_count = (size_t)count;
    return parsed;
}

static bool parse_wait(const Parse *parse)
{
    return json_time(parse->context, parse->value, &parse->step->duration);
}

static bool parse_ending(const Parse *parse)
{
    Step *step = parse->step;
    const cJSON *partial = member(parse, "partial");
    bool stop = true;
    if (!json_bool(parse->context, member(parse, "stop"), &stop) ||
        !words_parse_bits(parse->context, partial, &step->partial)) {
        return false;
    }
    step->keep_bus = !stop;
    return step->partial.count < BYTE_BITS ||
           json_wrong_type(parse->context, partial, "fewer than 8 bits");
}

static bool parse_i2c(const Parse *parse)
{
    Step *step = parse->step;
    if (!words_parse_address(parse->context, parse->value, &step->amount)) {
        return false;
    }
    if (step->amount > HIGHEST_I2C_ADDRESS) {
        return json_fail(parse->context, parse->value,
                         "\"i2c\" takes a 7-bit address; did you mean \"0x%02X\"?",
                         (unsigned)step->amount >> 1);
    }
    return words_parse(parse->context, member(parse, "write"), BYTE_BITS, &step->write) &&
           parse_read_count(parse) && parse_ending(parse);
}

static bool parse_bytes(const Parse *parse)
{
    return words_parse(parse->context, parse->value, BYTE_BITS, &parse->step->write) &&
           parse_ending(parse);
}

static bool parse_cells(const Parse *parse)
{
    Step *step = parse->step;
    const cJSON *write = member(parse, "write");
    const cJSON *modify = member(parse, "modify");
    if (!words_parse_address(parse->context, parse->value, &step->amount)) {
        return false;
    }
    if (step->amount >> FRAME_ADDRESS_BITS) {
        return json_wrong_type(parse->context, parse->value, "from 0 to 63");
    }
    if (!!write + !!modify + !!member(parse, "read") != 1) {
        return json_fail(parse->context, parse->object,
                         "\"address\" takes exactly one of \"write\", \"read\" and \"modify\"");
    }
    if (!words_parse(parse->context, write ? write : modify, FRAME_CELL_BITS, &step->write) ||
        !parse_read_count(parse)) {
        return false;
    }
    step->read_count = modify ? step->write.count : step->read_count;
    return true;
}

static bool parse_bits(const Parse *parse)
{
    return words_parse_bits(parse->context, parse->value, &parse->step->write);
}

static const char *const *pin_names(const Run *run)
{
    static const char *const two_wire[] = {"scl", "sda", NULL};
    static const char *const four_wire[] = {"cs", "wr", "rd", "data", NULL};
    return run->board.config.protocol == PROTOCOL_FOUR_WIRE ? four_wire : two_wire;
}

static bool parse_pins(const Parse *parse)
{
    Step *step = parse->step;
    if (!json_check_keys(parse->context, parse->value, "this bus's pins", pin_names(parse->run))) {
        return false;
    }
    for (const cJSON *item = parse->value->child; item; item = item->next) {
        bool released = cJSON_IsString(item) && strcasecmp(item->valuestring, "z") == 0;
        bool driven = cJSON_IsNumber(item) && (item->valuedouble == 0 || item->valuedouble == 1);
        Pin pin = PIN_SCL;
        if (!pin_from_name(item->string, &pin) || (!released && !driven)) {
            return json_wrong_type(parse->context, item, "0, 1 or \"z\"");
        }
        Drive drive = released ? DRIVE_RELEASE : item->valuedouble == 0 ? DRIVE_LOW : DRIVE_HIGH;
        step->pins |= PIN_BIT(pin);
        step->drive = driver_with(step->drive, pin, drive);
    }
    return true;
}

/* Sets `index` to the place of the step's string among `names`. */
static bool parse_choice(const Parse *parse, const char *const *names, size_t *index)
{
    const char *name = "";
    if (!json_string(parse->context, parse->value, &name)) {
        return false;
    }
    for (*index = 0; names[*index]; ++*index) {
        if (strcmp(name, names[*index]) == 0) {
            return true;
        }
    }
    return json_fail(parse->context, parse->value, "\"%s\" cannot be \"%.40s\"; %s",
                     parse->value->string, name, suggest(name, names).text);
}

static bool parse_sample(const Parse *parse)
{
    size_t index = 0;
    Pin pin = PIN_SCL;
    bool parsed = parse_choice(parse, pin_names(parse->run), &index) &&
                  pin_from_name(parse->value->valuestring, &pin);
    parse->step->amount = pin;
    return parsed;
}

static bool parse_fault(const Parse *parse)
{
    static const char *const names[] = {
        [FAULT_NONE] = "none", [FAULT_ABSENT] = "absent", [FAULT_NACK] = "nack", NULL};
    size_t index = 0;
    bool parsed = parse_choice(parse, names, &index);
    parse->step->fault = (Fault)index;
    return parsed && json_integer(parse->context, member(parse, "after"), 0, UINT32_MAX,
                                  &parse->step->amount);
}

static bool parse_doubt(const Parse *parse)
{
    return json_time(parse->context, parse->value, &parse->step->amount);
}

static bool parse_failure(const Parse *parse)
{
    return json_string(parse->context, parse->value, &parse->step->failure);
}

/* Refuses a step that the same setting in the header would be refused for. */
static bool check_pin_exists(const Parse *parse, const BoardConfig *config)
{
    Error *error = parse->context->error;
    return !board_config_problem(config, error->text, sizeof error->text) ||
           json_blame(parse->context, parse->value);
}

static bool parse_supply(const Parse *parse)
{
    Step *step = parse->step;
    Millivolts level = 0;
    BoardConfig config = parse->run->board.config;
    step->supply = strcmp(parse->value->string, "vdd") == 0 ? SUPPLY_VDD : SUPPLY_VLCD;
    config.has_vlcd |= step->supply == SUPPLY_VLCD;
    bool parsed = check_pin_exists(parse, &config) &&
                  json_volts(parse->context, parse->value, &level) &&
                  json_time(parse->context, member(parse, "ramp"), &step->duration) &&
                  json_bool(parse->context, member(parse, "background"), &step->in_background);
    step->amount = level;
    step->cost.effort = step->duration > 0 ? RAMP_EFFORT : SUPPLY_EFFORT;
    return parsed;
}

static bool parse_oscin(const Parse *parse)
{
    BoardConfig config = parse->run->board.config;
    config.oscin = FREQUENCY_HZ;
    parse->step->cost.effort = SUPPLY_EFFORT;
    return check_pin_exists(parse, &config) &&
           json_frequency(parse->context, parse->value, &parse->step->amount);
}

static bool parse_clock(const Parse *parse)
{
    return json_frequency(parse->context, parse->value, &parse->step->amount) &&
           (parse->step->amount >= FREQUENCY_HZ ||
            json_wrong_type(parse->context, parse->value, "at least 1Hz"));
}

/* The grammar is recursive, so this calls back up into step.c. */
static bool parse_repeat(const Parse *parse)
{
    Step *step = parse->step;
    Cost once = {0};
    if (!member(parse, "steps")) {
        return json_fail(parse->context, parse->object, "\"repeat\" needs its \"steps\"");
    }
    if (!json_integer(parse->context, parse->value, 0, INT64_MAX, &step->amount) ||
        !steps_parse(parse->context, member(parse, "steps"), parse->run, &step->body, &once)) {
        return false;
    }
    /* Going round an empty loop takes time too. */
    int64_t effort = scale_down(once.effort, step->amount, 1);
    step->cost = (Cost){scale_down(once.steps > 0 ? once.steps : 1, step->amount, 1),
                        scale_down(once.words, step->amount, 1),
                        scale_down(once.waiting, step->amount, 1), effort, effort};
    return true;
}

static bool parse_expect(const Parse *parse)
{
    parse->step->expectation = parse->value;
    parse->step->cost.effort = EXPECT_EFFORT;
    return expect_validate(parse->context, parse->value, parse->run);
}

const Action ACTIONS[] = {
    {"wait", STEP_WAIT, ANY_BUS, parse_wait, {NULL}},
    {"i2c", STEP_I2C, PROTOCOL_I2C, parse_i2c, {"write", "read", "stop", "partial"}},
    {"send", STEP_SEND, PROTOCOL_TWO_WIRE, parse_bytes, {"stop", "partial"}},
    {"command", STEP_COMMAND, PROTOCOL_FOUR_WIRE, parse_bytes, {NULL}},
    {"address", STEP_CELLS, PROTOCOL_FOUR_WIRE, parse_cells, {"write", "read", "modify"}},
    {"bits", STEP_BITS, PROTOCOL_FOUR_WIRE, parse_bits, {NULL}},
    {"pins", STEP_PINS, ANY_BUS, parse_pins, {NULL}},
    {"sample", STEP_SAMPLE, ANY_BUS, parse_sample, {NULL}},
    {"vdd", STEP_SUPPLY, ANY_BUS, parse_supply, {"ramp", "background"}},
    {"vlcd", STEP_SUPPLY, ANY_BUS, parse_supply, {"ramp", "background"}},
    {"oscin", STEP_OSCIN, ANY_BUS, parse_oscin, {NULL}},
    {"clock", STEP_CLOCK, ANY_BUS, parse_clock, {NULL}},
    {"fault", STEP_FAULT, ANY_BUS, parse_fault, {"after"}},
    {"doubt", STEP_DOUBT, ANY_BUS, parse_doubt, {NULL}},
    {"failure", STEP_FAILURE, ANY_BUS, parse_failure, {NULL}},
    {"repeat", STEP_REPEAT, ANY_BUS, parse_repeat, {"steps"}},
    {"expect", STEP_EXPECT, ANY_BUS, parse_expect, {NULL}},
};

const char *const STEP_KEYS[] = {"at",         "pins",    "wait",    "note",    "i2c",    "write",
                                 "read",       "send",    "command", "address", "modify", "bits",
                                 "stop",       "partial", "sample",  "vdd",     "vlcd",   "ramp",
                                 "background", "oscin",   "clock",   "fault",   "after",  "repeat",
                                 "steps",      "expect",  "failure", "doubt",   NULL};
