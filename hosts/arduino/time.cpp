/* Time, and the interrupt and the watchdog that may come while it passes. */

#include "hosts/arduino/board.h"

#include <Arduino.h>
#include <avr/wdt.h>
#include <util/delay.h>

namespace segsim_arduino
{

static bool irq_level(McuTime *until)
{
    return segsim_mcu_peek(static_cast<unsigned>(segsim_mcu_pin_on(SEGSIM_IRQ)), until);
}

constexpr McuTime TICK = 4 * MCU_US, TICKS_PER_OVERFLOW = 256, PERIOD = TICK * TICKS_PER_OVERFLOW;

static int64_t overflows_so_far(const Ticks &ticks)
{
    return (segsim_mcu_now() - ticks.started) / PERIOD;
}

/* Of the overflows that come while interrupts are off, only one waits to be counted. */
static void set_masked(bool masked)
{
    Board &state = board();
    Ticks &ticks = state.ticks;
    if (masked && !state.masked) {
        ticks.when_masked = overflows_so_far(ticks);
    } else if (!masked && state.masked) {
        ticks.lost += max(overflows_so_far(ticks) - ticks.when_masked - 1, 0);
    }
    state.masked = masked;
}

/* Returns when /IRQ will need another look. */
static McuTime watch_irq(Board &state)
{
    Interrupt &interrupt = state.interrupt;
    McuTime until = MCU_NEVER;
    bool level = irq_level(&until);
    bool is_edge = level != interrupt.level;
    interrupt.level = level;
    interrupt.pending |= interrupt.mode == LOW ? !level
                         : interrupt.mode == CHANGE
                             ? is_edge
                             : is_edge && level == (interrupt.mode == RISING);
    if (!interrupt.pending || state.masked) {
        return until;
    }
    interrupt.pending = false;
    set_masked(true);
    interrupt.handler();
    set_masked(false);
    return segsim_mcu_now() + state.profile.call_time;
}

void pass(McuTime duration)
{
    Board &state = board();
    const McuTime end = segsim_mcu_now() + min(duration, MCU_NEVER / 4);
    do {
        McuTime until = min(end, state.interrupt.handler ? watch_irq(state) : MCU_NEVER);
        if (state.watchdog_period && until > state.watchdog_due) {
            segsim_mcu_pass_until(state.watchdog_due);
            segsim_mcu_hint("Call wdt_reset() more often. To follow a sketch through its restart, "
                            "add --mcu atmega328p.");
            segsim_mcu_crash("was reset by its watchdog");
        }
        segsim_mcu_pass_until(until);
    } while (segsim_mcu_now() < end);
}

static int64_t overflows_counted(const Board &state)
{
    const Ticks &ticks = state.ticks;
    return is_before_init()
               ? 0
               : (state.masked ? ticks.when_masked : overflows_so_far(ticks)) - ticks.lost;
}

static void mind_stopped_time(const Board &state)
{
    static bool is_remarked;
    if (!is_remarked && state.masked &&
        overflows_so_far(state.ticks) > state.ticks.when_masked + 1) {
        is_remarked = true;
        segsim_mcu_remark("an Uno's millis() stands still while interrupts are off, as they are in "
                          "a handler and before setup(), and its delay() returns early");
    }
}

/* With its count stopped, micros() runs backwards at an overflow, which the real delay() takes for
 * a very long time. Each millisecond then costs one turn of its loop. */
static McuTime masked_delay(const Board &state, McuTime asked)
{
    const McuTime loop_turn = 4 * MCU_US;
    const Ticks &ticks = state.ticks;
    int64_t backwards_at = max(ticks.when_masked + 2, overflows_so_far(ticks) + 1);
    McuTime sound = ticks.started + backwards_at * PERIOD - segsim_mcu_now();
    return asked <= sound ? asked : sound + (asked - sound) / MCU_MS * loop_turn;
}

/* The pin wired to /IRQ is the only one that moves by itself. */
static bool is_irq(uint8_t number)
{
    const int pin_of_int0 = 2;
    const bool is_unos_own = number < pin_of_int0;
    const bool is_uno = board().profile.is_avr;
    const int wired = segsim_mcu_pin_on(SEGSIM_IRQ);
    const int pin = number & ~SEGSIM_OTHER_BOARDS_PIN;
    if (is_uno && !is_unos_own && pin == wired) {
        segsim_mcu_remark("attachInterrupt() did nothing: an Uno has only interrupts 0 and 1, "
                          "which digitalPinToInterrupt() gives for pins 2 and 3");
    }
    return (is_unos_own && number + pin_of_int0 == wired) || (!is_uno && pin == wired);
}

} // namespace segsim_arduino

using namespace segsim_arduino;

extern "C" void segsim_usual_yield(void)
{
    pass(board().profile.call_time);
}

/* Sketches may have their own. */
void yield(void) __attribute__((weak, alias("segsim_usual_yield")));

unsigned long micros(void)
{
    const Board &state = board();
    pass(state.profile.call_time);
    McuTime time = segsim_mcu_now();
    if (is_avr()) {
        int64_t ticks = (time - state.ticks.started) / TICK % TICKS_PER_OVERFLOW;
        bool is_pending = state.masked && overflows_so_far(state.ticks) > state.ticks.when_masked;
        time =
            is_before_init() ? 0 : (overflows_counted(state) + is_pending) * PERIOD + ticks * TICK;
        mind_stopped_time(state);
    }
    return static_cast<unsigned long>(time / MCU_US);
}

unsigned long millis(void)
{
    const Board &state = board();
    McuTime time = static_cast<McuTime>(micros()) * MCU_US;
    return static_cast<unsigned long>((is_avr() ? overflows_counted(state) * PERIOD : time) /
                                      MCU_MS);
}

void delay(unsigned long milliseconds)
{
    const Board &state = board();
    McuTime duration = min(static_cast<uint32_t>(milliseconds), MCU_NEVER / 4 / MCU_MS) * MCU_MS;
    if (is_before_init() && duration > 0) {
        segsim_mcu_hint("%s", MOVE_TO_SETUP);
        segsim_mcu_crash("hangs in delay(), as on an Uno: its timer has not been started");
    }
    const bool is_cut_short = is_avr() && state.masked;
    const McuTime end =
        segsim_mcu_now() + (is_cut_short ? masked_delay(state, duration) : duration);
    /* The real one calls yield() all the while; once a millisecond keeps a long delay cheap. */
    while (yield != segsim_usual_yield && segsim_mcu_now() < end) {
        yield();
        pass(min(end - segsim_mcu_now(), MCU_MS));
    }
    pass(end - segsim_mcu_now());
    if (is_cut_short) {
        mind_stopped_time(state);
    }
}

void delayMicroseconds(unsigned int microseconds)
{
    /* An Uno counts quarters of a microsecond in 16 bits, less five for the call. */
    const unsigned call = 5;
    McuTime duration = microseconds * MCU_US;
    if (board().profile.is_avr && microseconds > 1) {
        bool returns_at_once = static_cast<uint16_t>(microseconds) <= 1;
        unsigned turns = static_cast<uint16_t>(4 * microseconds - call - 1) + 1U;
        McuTime real = returns_at_once ? MCU_US : (turns + call) * MCU_US / 4;
        static int remarks_left = 3;
        if (real != duration && remarks_left > 0) {
            remarks_left--;
            segsim_mcu_remark("delayMicroseconds(%u) waits only %d us on an Uno, where it wraps "
                              "above 16383; use delay()",
                              microseconds, static_cast<int>(real / MCU_US));
        }
        duration = real;
    }
    pass(duration);
}

void _delay_us(double microseconds)
{
    const double longest = 1e12;
    pass(static_cast<McuTime>(ceil(constrain(microseconds, 0, longest) * MCU_US / MCU_NS)) *
         MCU_NS);
}

void _delay_ms(double milliseconds)
{
    _delay_us(milliseconds * MCU_MS / MCU_US);
}

/* ---- Interrupts ---- */

void cli(void)
{
    set_masked(true);
}

void sei(void)
{
    set_masked(false);
    pass(0);
}

bool segsim_interrupts_on(void)
{
    return !board().masked;
}

StatusRegister SREG;
constexpr unsigned char INTERRUPTS_ON = 0x80;

StatusRegister::operator unsigned char() const
{
    return segsim_interrupts_on() ? INTERRUPTS_ON : 0;
}

StatusRegister &StatusRegister::operator=(unsigned char value)
{
    (value & INTERRUPTS_ON ? sei : cli)();
    return *this;
}

void attachInterrupt(uint8_t number, void (*handler)(void), int mode)
{
    if (is_irq(number)) {
        board().interrupt = {handler, mode, irq_level(nullptr), false};
    }
}

void detachInterrupt(uint8_t number)
{
    attachInterrupt(number, nullptr, LOW);
}

/* ---- The watchdog ---- */

void segsim_set_watchdog(int period)
{
    const McuTime shortest = 16 * MCU_MS;
    board().watchdog_period = period < 0 ? 0 : shortest << min(period, WDTO_8S);
    segsim_feed_watchdog();
}

void segsim_feed_watchdog(void)
{
    Board &state = board();
    state.watchdog_due = segsim_mcu_now() + state.watchdog_period;
}
