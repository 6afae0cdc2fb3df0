#include "cli/run_options.h"

#include "hosts/live/mcu_map.h"
#include "io/units.h"

#include <stdio.h>
#include <string.h>

#define DEFAULT_ENDLESS_DURATION (10 * TIME_S)
#define DEFAULT_TIMEOUT (60 * TIME_S)
#define FASTEST_MCU (1000 * FREQUENCY_MHZ)

RunOptions run_options_defaults(void)
{
    return (RunOptions){.live = {.powered_for = TIME_NEVER, .duration = TIME_NEVER}};
}

static bool take_library(void *field, const char *value, Error *error)
{
    Sketch *sketch = field;
    if (sketch->library_count == MAX_LIBRARY_OPTIONS) {
        return fail(error, "more than the limit of %d; name the folder that holds them",
                    MAX_LIBRARY_OPTIONS);
    }
    return take_text(&sketch->libraries[sketch->library_count++], value, error);
}

static bool take_source(void *field, const char *value, Error *error)
{
    WayIn *way = field;
    if (way->source_count == MAX_SOURCE_OPTIONS) {
        return fail(error, "more than the limit of %d; name the folder that holds them",
                    MAX_SOURCE_OPTIONS);
    }
    return take_text(&way->sources[way->source_count++], value, error);
}

static bool take_mcu(void *field, const char *value, Error *error)
{
    int length = snprintf(field, LINK_MAX_NAME, "%s", value);
    return (length > 0 && length < LINK_MAX_NAME) || fail(error, "\"%.40s\" is no MCU", value);
}

static bool take_map(void *field, const char *value, Error *error)
{
    return mcu_map_parse(field, value, error);
}

static bool take_pin_time(void *field, const char *value, Error *error)
{
    SimTime *time = field;
    return parse_time(value, time, error) &&
           ((*time >= TIME_NS && *time <= TIME_S) || fail(error, "it must be from 1ns to 1s"));
}

static bool take_rate(Frequency *rate, const char *value, Frequency most, Error *error)
{
    return parse_frequency(value, rate, error) &&
           ((*rate >= FREQUENCY_KHZ && *rate <= most) ||
            fail(error, "it must be from 1kHz to %s",
                 frequency_text((double)most / FREQUENCY_HZ).text));
}

static bool take_clock(void *field, const char *value, Error *error)
{
    return take_rate(field, value, LINK_MAX_CLOCK_HZ * FREQUENCY_HZ, error);
}

static bool take_mcu_clock(void *field, const char *value, Error *error)
{
    return take_rate(field, value, FASTEST_MCU, error);
}

/* The rows from --sketch on can build an adapter too. */
static const Option WAY_OPTIONS[] = {
    {"--avr", "FILE", "Run this AVR binary, .elf or .hex", take_text, offsetof(WayIn, avr)},
    {"--arm", "FILE", "Run this Cortex-M binary: .elf, .axf, .hex or .bin", take_text,
     offsetof(WayIn, arm)},
    {"--keep", "FILE", "Save the program that is built, for a debugger", take_product,
     offsetof(WayIn, sketch.output)},
    {"--sketch", "PATH", "Build this Arduino sketch: a .ino file or its folder", take_text,
     offsetof(WayIn, sketch.path)},
    {"--sdk", "NAME", "Build C or C++ for the host against stm32, esp-idf, pico or wiringpi",
     take_text, offsetof(WayIn, sdk)},
    {"--source", "PATH", "A file or a folder for --sdk. Repeat it", take_source, 0},
    {"--python", "FILE", "Run this MicroPython, CircuitPython or Raspberry Pi script", take_text,
     offsetof(WayIn, python)},
    {"--library", "FOLDER", "A library that it uses, or a folder of them. Repeat it", take_library,
     offsetof(WayIn, sketch)},
    {0},
};

OptionGroup way_options(WayIn *way)
{
    return (OptionGroup){"The firmware", WAY_OPTIONS, way};
}

OptionGroup adapter_way_options(WayIn *way)
{
    return (OptionGroup){"The adapter's source", options_from(WAY_OPTIONS, "--sketch"), way};
}

OptionGroup mcu_options(LinkMcu *mcu)
{
    static const Option table[] = {
        {"--mcu", "NAME",
         "For a sketch: uno (default), esp32, or an AVR part such as atmega328p, which builds it "
         "with the real core. For a binary or --sdk, its part, such as stm32f103. For Python, a "
         "board such as pi4",
         take_mcu, offsetof(LinkMcu, name)},
        {"--freq", "RATE",
         "An AVR's clock (default: 16MHz), the crystal for --arm, or the core clock for --sdk",
         take_mcu_clock, offsetof(LinkMcu, frequency)},
        {"--map", "PIN=PIN,..",
         "The MCU's pin on each of the chip's, such as cs=10,wr=11,data=12 or scl=PB6,sda=PB7 "
         "(default: found from their edges)",
         take_map, 0},
        {0},
    };
    return (OptionGroup){"The MCU", table, mcu};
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
        {"--record", "FILE", "Save the run as a JSON Lines trace", take_output,
         offsetof(RunOptions, record)},
        {"--for", "TIME",
         "End after this much simulated time (default: when the firmware does; 10s for an MCU "
         "without --view)",
         take_time, offsetof(RunOptions, live.duration)},
        {"--timeout", "TIME|none",
         "Fail after this much real time (default: 60s more than --for; none with --view or "
         "steps on standard input)",
         take_timeout, 0},
        {"--powered-for", "TIME",
         "How long the chip has had power when the firmware starts (default: 65ms for an MCU, "
         "1h for /dev/i2c-1, otherwise 0s)",
         take_time, offsetof(RunOptions, live.powered_for)},
        {"--pin-time", "TIME", "What a pin call takes, in firmware that runs on the host",
         take_pin_time, offsetof(RunOptions, live.mcu.pin_time)},
        {"--clock", "RATE", "The bus clock of /dev/i2c-1 and of steps (default: 100kHz)",
         take_clock, offsetof(RunOptions, live.setup.clock)},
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
    live->shows_console = options->view;
    if (!way_check(&options->way, &live->mcu, error)) {
        return false;
    }
    if (!from_stdin && way_has_mcu(&options->way) && live->setup.chip_count == 0) {
        return fail(error, "no chip is named; add --chip (`segsim chips` lists them)");
    }
    return true;
}
