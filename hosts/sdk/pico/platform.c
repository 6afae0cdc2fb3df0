/* The part, and the Pico's console, time and pins. */

#include "hosts/sdk/pico/parts.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { KHZ = 1000, BANK_PINS = 32, MOST_TIMERS = 16 };

static const char *title = "an RP2040";
static bool has_set_clock;

static void start(const char *part)
{
    bool is_second = strcasecmp(part, "rp2350") == 0 || strcasecmp(part, "pico2") == 0;
    if (*part && !is_second && strcasecmp(part, "rp2040") != 0 && strcasecmp(part, "pico") != 0) {
        segsim_mcu_give_up("--mcu: --sdk pico runs as rp2040 or rp2350, not \"%s\"", part);
    }
    title = is_second ? "an RP2350" : title;
    segsim_cpu_set_clock(title, (is_second ? 150 : 125) * MHZ);
}

const Platform segsim_platform = {
    .pins = {segsim_pad_number, segsim_pad_name, "Pico pin; write 4 or GP4", MCU_NO_PIN,
             MCU_NO_PIN},
    .output_hint = "Call gpio_init() and then gpio_set_dir() for it first.",
    .start = start,
};

void panic(const char *format, ...)
{
    char words[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(words, sizeof words, format, arguments);
    va_end(arguments);
    segsim_mcu_crash("panicked: %s", words);
}

bool stdio_init_all(void)
{
    return true;
}

int getchar_timeout_us(uint32_t microseconds)
{
    int byte = segsim_cpu_input_by(segsim_cpu_poll(CALL_COST) + microseconds * MCU_US);
    return byte < 0 ? PICO_ERROR_TIMEOUT : byte;
}

/* Setting the core's clock moves the peripherals to the USB's. */
uint32_t clock_get_hz(enum clock_index clock)
{
    return clock == clk_peri && has_set_clock ? 48 * MHZ : segsim_cpu_hertz();
}

bool set_sys_clock_khz(uint32_t kilohertz, bool is_required)
{
    (void)is_required;
    segsim_cpu_call(CALL_COST);
    if (kilohertz > 0) {
        has_set_clock = true;
        segsim_cpu_set_clock(title, kilohertz * KHZ);
    }
    return kilohertz > 0;
}

/* ---- Time ---- */

uint64_t time_us_64(void)
{
    return (uint64_t)(segsim_cpu_poll(CALL_COST) / MCU_US);
}

void sleep_until(absolute_time_t time)
{
    segsim_cpu_wait_until(segsim_cpu_time(time, MHZ));
}

/* ASSUMED: all of it. A real one counts whole microseconds, and so may be up to one short. */
void sleep_us(uint64_t microseconds)
{
    segsim_cpu_call(CALL_COST);
    segsim_cpu_wait(segsim_cpu_time(microseconds, MHZ));
}

void sleep_ms(uint32_t milliseconds)
{
    sleep_us(milliseconds * (uint64_t)KHZ);
}

void busy_wait_at_least_cycles(uint32_t cycles)
{
    segsim_cpu_wait(segsim_cpu_time(cycles, segsim_cpu_hertz()));
}

typedef struct {
    Alarm alarm; /* first, since it is handed back */
    repeating_timer_t *timer;
    McuTime due;
} Repeater;

static Repeater repeaters[MOST_TIMERS];

/* A negative delay counts from the start of the callback, and a positive one from its end. */
static void repeat(Repeater *repeater)
{
    int64_t delay = repeater->timer->delay_us;
    McuTime from = delay < 0 ? repeater->due : segsim_mcu_now();
    repeater->due = from + segsim_cpu_time((uint64_t)(delay < 0 ? -delay : delay ? delay : 1), MHZ);
    segsim_cpu_set_alarm(&repeater->alarm, repeater->due);
}

static void ring(Alarm *alarm)
{
    Repeater *repeater = (Repeater *)alarm;
    if (repeater->timer->callback(repeater->timer) && repeater->timer) {
        segsim_cpu_pay();
        repeat(repeater);
    } else {
        repeater->timer = NULL;
    }
}

bool add_repeating_timer_us(int64_t delay_us, repeating_timer_callback_t callback, void *user_data,
                            repeating_timer_t *timer)
{
    segsim_cpu_call(CALL_COST);
    *timer = (repeating_timer_t){delay_us, callback, user_data};
    for (Repeater *each = repeaters; each < repeaters + MOST_TIMERS; each++) {
        if (!each->timer) {
            *each = (Repeater){{.ring = ring}, timer, segsim_mcu_now()};
            repeat(each);
            return true;
        }
    }
    return false;
}

bool cancel_repeating_timer(repeating_timer_t *timer)
{
    for (Repeater *each = repeaters; each < repeaters + MOST_TIMERS; each++) {
        if (each->timer == timer) {
            each->timer = NULL;
            segsim_cpu_set_alarm(&each->alarm, MCU_NEVER);
            return true;
        }
    }
    return false;
}

/* ---- GPIO ---- */

static struct {
    gpio_function_t function;
    bool is_output;
} pins[NUM_BANK0_GPIOS];

static void apply_mode(uint pin)
{
    gpio_function_t function = pins[pin].function;
    bool is_peripheral = function >= GPIO_FUNC_SPI && function < GPIO_FUNC_SIO;
    segsim_pad_set_mode(pin, function == GPIO_FUNC_SIO && pins[pin].is_output ? PAD_OUTPUT
                             : is_peripheral                                  ? PAD_PERIPHERAL
                                                                              : PAD_INPUT);
}

static void enter(uint pin)
{
    segsim_cpu_pin_call(PIN_COST);
    if (pin >= NUM_BANK0_GPIOS) {
        segsim_mcu_crash("used GPIO %u, which no such part has", pin);
    }
}

void gpio_set_function(uint pin, gpio_function_t function)
{
    segsim_cpu_call(CALL_COST);
    enter(pin);
    pins[pin].function = function;
    apply_mode(pin);
    segsim_pico_route(pin, function);
}

void gpio_init(uint pin)
{
    gpio_set_dir(pin, GPIO_IN);
    gpio_put(pin, false);
    gpio_set_function(pin, GPIO_FUNC_SIO);
}

void gpio_init_mask(uint pins_wanted)
{
    for (; pins_wanted; pins_wanted &= pins_wanted - 1) {
        gpio_init((uint)__builtin_ctz(pins_wanted));
    }
}

void gpio_set_dir(uint pin, bool is_output)
{
    enter(pin);
    pins[pin].is_output = is_output;
    apply_mode(pin);
}

void gpio_set_dir_masked(uint32_t pins_wanted, uint32_t outputs)
{
    enter(0);
    for (uint pin = 0; pin < BANK_PINS; pin++) {
        pins[pin].is_output = pins_wanted >> pin & 1U ? outputs >> pin & 1U : pins[pin].is_output;
        apply_mode(pin);
    }
}

void gpio_set_pulls(uint pin, bool up, bool down)
{
    enter(pin);
    segsim_mcu_pull(pin, up && !down);
}

void gpio_put(uint pin, bool level)
{
    enter(pin);
    segsim_pads_write(pin, 1, level);
}

void gpio_put_masked(uint32_t pins_wanted, uint32_t levels)
{
    enter(0);
    segsim_pads_write(0, pins_wanted, levels);
}

void gpio_xor_mask(uint32_t pins_wanted)
{
    uint32_t levels = 0;
    for (uint pin = 0; pin < BANK_PINS; pin++) {
        levels |= (uint32_t)!segsim_pad_latch(pin) << pin;
    }
    gpio_put_masked(pins_wanted, levels);
}

bool gpio_get(uint pin)
{
    enter(pin);
    return segsim_mcu_read(pin);
}

uint32_t gpio_get_all(void)
{
    enter(0);
    return segsim_mcu_read_port(0, ~0U);
}

bool gpio_get_out_level(uint pin)
{
    enter(pin);
    return segsim_pad_latch(pin);
}

static gpio_irq_callback_t irq_callback;
static uint32_t irq_events;

static void on_edge(unsigned pin, bool level)
{
    uint32_t event = irq_events & (level ? GPIO_IRQ_EDGE_RISE : GPIO_IRQ_EDGE_FALL);
    if (event && irq_callback) {
        irq_callback(pin, event);
    }
}

void gpio_set_irq_enabled_with_callback(uint pin, uint32_t events, bool is_enabled,
                                        gpio_irq_callback_t callback)
{
    enter(pin);
    irq_callback = callback;
    irq_events = (int)pin == segsim_mcu_pin_on(SEGSIM_IRQ) ? events : irq_events;
    segsim_pad_watch(pin, is_enabled ? on_edge : NULL);
}
