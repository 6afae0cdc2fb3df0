#include "cli/run_options.h"

#include "hosts/live/mcu_map.h"
#include "io/units.h"

#include <stdio.h>
#include <string.h>

#define DEFAULT_ENDLESS_DURATION (10 * TIME_S)
#define DEFAULT_TIMEOUT (60 * TIME_S)

RunOptions run_options_defaults(void)
{
    return (RunOptions){.live = {.powered_for = TIME_NEVER, .duration = TIME_NEVER}};
}

bool take_library(void *field, const char *value, Error *error)
{
    Sketch *sketch = field;
    if (sketch->library_count == MAX_LIBRARY_OPTIONS) {
        return fail(error, "more than the limit of %d; name the folder that holds them",
                    MAX_LIBRARY_OPTIONS);
    }
    return take_text(&sketch->libraries[sketch->library_count++], value, error);
}

bool take_mcu(void *field, const char *value, Error *error)
{
    int length = snprintf(field, LINK_MAX_NAME, "%s", value);
    return (length > 0 && length < LINK_MAX_NAME) || fail(error, "\"%.40s\" is no MCU", value);
}

bool take_map(void *field, const char *value, Error *error)
{
    return mcu_map_parse(field, value, error);
}

static bool take_pin_time(void *field, const char *value, Error *error)
{
    SimTime *time = field;
    return parse_time(value, time, error) &&
           ((*time >= TIME_NS && *time <= TIME_S) || fail(error, "it must be from 1ns to 1s"));
}

static bool take_clock(void *field, const char *value, Error *error)
{
    Frequency *clock = field;
    return parse_frequency(value, clock, error) &&
           ((*clock >= FREQUENCY_KHZ && *clock <= LINK_MAX_CLOCK_HZ * FREQUENCY_HZ) ||
            fail(error, "it must be from 1kHz to %s", frequency_text(LINK_MAX_CLOCK_HZ).text));
}

OptionGroup firmware_options(RunOptions *options)
{
    static const Option table[] = {
        {"--sketch", "PATH", "Build and run this Arduino sketch: a .ino file or its folder",
         take_text, offsetof(RunOptions, sketch.path)},
        {"--library", "FOLDER", "A library that the sketch uses, or a folder of them. Repeat it",
         take_library, offsetof(RunOptions, sketch)},
        {"--keep", "FILE", "Save the program built from the sketch, for a debugger", take_text,
         offsetof(RunOptions, sketch.output)},
        {"--avr", "FILE", "Run this AVR binary, .elf or .hex", take_text,
         offsetof(RunOptions, avr)},
        {"--mcu", "NAME",
         "For a sketch, uno (default) or esp32. For --avr, a part such as atmega2560 (default: "
         "what the .elf says, or atmega328p)",
         take_mcu, offsetof(RunOptions, live.mcu.name)},
        {"--freq", "RATE", "The AVR's clock (default: 16MHz)", take_clock,
         offsetof(RunOptions, live.mcu.frequency)},
        {"--pin-time", "TIME", "What a pin call takes in a sketch or a C program", take_pin_time,
         offsetof(RunOptions, live.mcu.pin_time)},
        {"--clock", "RATE", "The bus clock of /dev/i2c-1 and of steps (default: 100kHz)",
         take_clock, offsetof(RunOptions, live.setup.clock)},
        {"--map", "PIN=PIN,..",
         "The MCU's pin on each of the chip's: cs=10,wr=11,data=12 for a sketch, cs=PB2 for --avr "
         "(default for scl and sda: the I2C pins)",
         take_map, offsetof(RunOptions, live.mcu)},
        {0},
    };
    return (OptionGroup){"The firmware", table, options};
}

static bool take_timeout(void *field, const char *value, Error *error)
{
    RunOptions *options = field;
    options->has_timeout = true;
    options->live.timeout = TIME_NEVER;
    return strcmp(value, "none") == 0 || parse_time(value, &options->live.timeout, error);
}

OptionGroup session_options(RunOptions *options)
{
    static const Option table[] = {
        {"--view", NULL, "Follow the run in the window, paced to real time", take_flag,
         offsetof(RunOptions, view)},
        {"--record", "FILE", "Save the run as a JSON Lines trace", take_text,
         offsetof(RunOptions, record)},
        {"--for", "TIME",
         "End after this much simulated time (default: when the firmware does; 10s for a sketch "
         "or --avr without --view)",
         take_time, offsetof(RunOptions, live.duration)},
        {"--timeout", "TIME|none",
         "Fail after this much real time (default: 60s more than --for; none with --view or "
         "steps on standard input)",
         take_timeout, 0},
        {"--powered-for", "TIME",
         "How long the chip has had power when the firmware starts (default: 65ms for a sketch "
         "or --avr, 1h for /dev/i2c-1, otherwise 0s)",
         take_time, offsetof(RunOptions, live.powered_for)},
        {0},
    };
    return (OptionGroup){"The run", table, options};
}

bool run_options_complete(RunOptions *options, bool from_stdin, Error *error)
{
    LiveOptions *live = &options->live;
    live->endless_duration = options->view ? TIME_NEVER : DEFAULT_ENDLESS_DURATION;
    if (!options->has_timeout) {
        SimTime asked = live->duration == TIME_NEVER ? 0 : live->duration;
        live->timeout = options->view || from_stdin ? TIME_NEVER : asked + DEFAULT_TIMEOUT;
    }
    if ((options->sketch.library_count > 0 || options->sketch.output) && !options->sketch.path) {
        return fail(error, "--library and --keep go with --sketch");
    }
    if (live->mcu.frequency && !options->avr) {
        return fail(error, "--freq goes with --avr; for a sketch, use --mcu or --pin-time");
    }
    if (live->mcu.pin_time && (options->avr || from_stdin)) {
        return fail(error, "--pin-time is for a sketch or a C program");
    }
    if ((options->avr || options->sketch.path) && live->setup.chip_count == 0) {
        return fail(error, "no chip is named; add --chip (`segsim chips` lists them)");
    }
    return true;
}
