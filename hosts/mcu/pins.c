#include "hosts/mcu/state.h"

/* ---- Driving ---- */

static void send_edge(unsigned number, PinState *pin)
{
    PinName name = {""};
    bool is_usual = (int)number == the_mcu.names.scl || (int)number == the_mcu.names.sda;
    LinkMessage message = {.kind = LINK_EDGE,
                           .index = (uint8_t)number,
                           .value = link_edge(pin->drive != MCU_LOW, is_usual, pin->wired)};
    if (!pin->is_named) {
        pin->is_named = true;
        name = state_pin_name((int)number);
        message.length = handle_text_length(name.text);
    }
    handle_post(the_mcu.chip, message, name.text);
}

/* A pin that moves like a bus line and is wired to nothing is what a wrong --map looks like. A
 * blinking LED is too slow for this. */
static void mind_stray_edge(unsigned number, PinState *pin)
{
    enum { MANY_EDGES = 8, QUICK_MS = 2 };
    if (pin->quick_edges == MANY_EDGES) {
        return;
    }
    pin->quick_edges = the_mcu.now - pin->last_edge < QUICK_MS * MCU_MS ? pin->quick_edges + 1 : 0;
    pin->last_edge = the_mcu.now;
    if (pin->quick_edges == MANY_EDGES) {
        segsim_mcu_remark("pin %s toggles like a bus line, but --map does not wire it to the chip",
                          state_pin_name((int)number).text);
    }
}

static void note_edge(unsigned number, PinState *pin)
{
    if (is_surveyed()) {
        send_edge(number, pin);
    } else if (pin->wired == NOT_WIRED) {
        mind_stray_edge(number, pin);
    }
}

void segsim_mcu_drive_port(unsigned first, uint32_t pins, uint32_t low, uint32_t high)
{
    PinMask wired = 0;
    Driver driver = {0};
    bool moves = false;
    for (; pins && first + (unsigned)__builtin_ctz(pins) < MCU_PINS; pins &= pins - 1) {
        unsigned bit = (unsigned)__builtin_ctz(pins);
        PinState *pin = &the_mcu.pins[first + bit];
        McuDrive old = pin->drive;
        pin->drive = low >> bit & 1U ? MCU_LOW : high >> bit & 1U ? MCU_HIGH : MCU_RELEASE;
        if ((old == MCU_LOW) != (pin->drive == MCU_LOW)) {
            note_edge(first + bit, pin);
        }
        if (pin->wired != NOT_WIRED && pin->wired != LINK_PIN_IRQ) {
            wired |= PIN_BIT(pin->wired);
            driver = driver_with(driver, (Pin)pin->wired, (Drive)pin->drive);
            moves |= old != pin->drive;
        }
    }
    if (moves) {
        state_send_doubt();
    }
    if (wired) {
        uint32_t value = link_drive(wired, driver.low, driver.high);
        handle_post(the_mcu.chip, (LinkMessage){.kind = LINK_DRIVE, .value = value}, NULL);
    }
}

_Static_assert((int)MCU_LOW == DRIVE_LOW && (int)MCU_RELEASE == DRIVE_RELEASE, "passed on as is");

void segsim_mcu_drive(unsigned pin, McuDrive drive)
{
    segsim_mcu_drive_port(pin, 1, drive == MCU_LOW, drive == MCU_HIGH);
}

void segsim_mcu_pull(unsigned pin, bool up)
{
    if (pin < MCU_PINS) {
        the_mcu.pins[pin].pulled_up = up;
    }
}

/* ---- Reading ---- */

static bool level_alone(const PinState *pin)
{
    /* In a survey any pin may be SCL or SDA, whose drivers wait to see them high. */
    bool may_be_on_bus = is_surveyed() && the_mcu.chip->welcome.pins & PIN_BIT(PIN_SCL);
    return pin->drive == MCU_RELEASE ? pin->pulled_up || may_be_on_bus : pin->drive == MCU_HIGH;
}

bool segsim_mcu_peek(unsigned pin, McuTime *until)
{
    const PinState *state = &the_mcu.pins[pin % MCU_PINS];
    SimTime steady_for = TIME_NEVER;
    bool level = state->wired == NOT_WIRED
                     ? level_alone(state)
                     : handle_level(the_mcu.chip, (unsigned)state->wired, &steady_for);
    if (until) {
        *until = steady_for == TIME_NEVER ? MCU_NEVER : the_mcu.now + time_max(steady_for, TIME_NS);
    }
    return level;
}

/* Only a read of the chip's data pin can come too early. */
static void touch(unsigned pin, uint32_t sureness)
{
    int wired = the_mcu.pins[pin % MCU_PINS].wired;
    if (wired == PIN_SDA || wired == PIN_DATA) {
        if (sureness != LINK_MAYBE) {
            state_send_doubt();
        }
        LinkMessage message = {.kind = LINK_TOUCH, .index = (uint8_t)wired, .value = sureness};
        handle_post(the_mcu.chip, message, NULL);
    }
}

bool segsim_mcu_read(unsigned pin)
{
    touch(pin, 0);
    return segsim_mcu_peek(pin, NULL);
}

uint32_t segsim_mcu_read_port(unsigned first, uint32_t pins)
{
    uint32_t levels = 0;
    for (; pins; pins &= pins - 1) {
        unsigned bit = (unsigned)__builtin_ctz(pins);
        bool level = segsim_mcu_peek(first + bit, NULL);
        if (the_mcu.chip->known.is_answering) {
            touch(first + bit, LINK_MAYBE);
        }
        levels |= (uint32_t)level << bit;
    }
    return levels;
}
