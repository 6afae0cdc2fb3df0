/* Starting the MCU, and wiring it to the chip. */

#include "hosts/mcu/state.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

McuOptions segsim_mcu_use(Segsim *sim)
{
    the_mcu = (McuState){.chip = sim, .names = {.scl = MCU_NO_PIN, .sda = MCU_NO_PIN}};
    for (size_t i = 0; i < MCU_PINS; i++) {
        the_mcu.pins[i] = (PinState){.wired = NOT_WIRED, .drive = MCU_RELEASE};
    }
    for (size_t i = 0; i < LINK_PIN_COUNT; i++) {
        the_mcu.wiring[i] = MCU_NO_PIN;
    }
    sim->pin_time = 0;
    const LinkMcu *given = &sim->welcome.mcu;
    return (McuOptions){given->name, (uint32_t)(given->frequency / FREQUENCY_HZ), given->pin_time};
}

static Segsim *opened;
static pid_t opener;

/* Firmware that ends has still spent its last delay. */
static void catch_up(void)
{
    if (the_mcu.chip == opened && getpid() == opener) {
        handle_post(opened, (LinkMessage){.kind = LINK_WAIT}, NULL);
    }
}

McuOptions segsim_mcu_open(McuKind kind)
{
    Segsim *sim = segsim_bridge_open_endless(NULL);
    if (!sim) {
        segsim_bridge_give_up(NULL, segsim_error());
    }
    if (kind == MCU_EMULATED) {
        handle_use_twin(sim);
    }
    opened = sim;
    opener = getpid();
    atexit(catch_up);
    return segsim_mcu_use(sim);
}

Segsim *segsim_mcu_chip(void)
{
    return the_mcu.chip;
}

/* ---- Wiring ---- */

void segsim_mcu_wire(SegsimPin chip_pin, unsigned pin)
{
    if ((unsigned)chip_pin >= LINK_PIN_COUNT || pin >= MCU_PINS) {
        return;
    }
    int old_pin = the_mcu.wiring[chip_pin];
    int old_chip_pin = the_mcu.pins[pin].wired;
    if (old_pin != MCU_NO_PIN) {
        the_mcu.pins[old_pin].wired = NOT_WIRED;
    }
    if (old_chip_pin != NOT_WIRED) {
        the_mcu.wiring[old_chip_pin] = MCU_NO_PIN;
    }
    the_mcu.wiring[chip_pin] = (int)pin;
    the_mcu.pins[pin].wired = (int)chip_pin;
}

int segsim_mcu_pin_on(SegsimPin chip_pin)
{
    return (unsigned)chip_pin < LINK_PIN_COUNT ? the_mcu.wiring[chip_pin] : MCU_NO_PIN;
}

bool segsim_mcu_is_wired(int pin)
{
    return pin != MCU_NO_PIN && the_mcu.pins[pin % MCU_PINS].wired != NOT_WIRED;
}

static void wire_as_mapped(SegsimPin chip_pin, const char *name)
{
    int pin = the_mcu.names.number(name);
    if (pin < 0 || pin >= MCU_PINS) {
        segsim_mcu_give_up("--map: \"%s\" is no %s", name, the_mcu.names.advice);
    }
    if (the_mcu.pins[pin].wired != NOT_WIRED) {
        segsim_mcu_give_up("--map: pin %s is wired to two of the chip's", name);
    }
    segsim_mcu_wire(chip_pin, (unsigned)pin);
}

static void wire_if_free(SegsimPin chip_pin, int pin)
{
    if (pin != MCU_NO_PIN && the_mcu.wiring[chip_pin] == MCU_NO_PIN &&
        the_mcu.pins[pin].wired == NOT_WIRED) {
        segsim_mcu_wire(chip_pin, (unsigned)pin);
    }
}

void segsim_mcu_connect(const McuPinNames *names)
{
    const LinkWelcome *welcome = &the_mcu.chip->welcome;
    the_mcu.names = *names;
    for (SegsimPin chip_pin = SEGSIM_SCL; chip_pin <= SEGSIM_IRQ; chip_pin++) {
        if (welcome->mcu.map[chip_pin][0]) {
            wire_as_mapped(chip_pin, welcome->mcu.map[chip_pin]);
        }
    }
    if (!(welcome->pins & PIN_BIT(PIN_CS)) && !is_surveyed()) {
        wire_if_free(SEGSIM_SCL, names->scl);
        wire_if_free(SEGSIM_SDA, names->sda);
    }
}

/* ---- Names of pins ---- */

int segsim_mcu_pin_after(const char *name, const char *prefix)
{
    size_t length = strlen(prefix);
    if (strncasecmp(name, prefix, length) != 0 || !isdigit((unsigned char)name[length])) {
        return MCU_NO_PIN;
    }
    char *end = NULL;
    long number = strtol(name + length, &end, 10);
    return *end || number >= MCU_PINS ? MCU_NO_PIN : (int)number;
}

int segsim_mcu_port_pin_number(const char *name)
{
    name += toupper((unsigned char)name[0]) == 'P' && isalpha((unsigned char)name[1]);
    int port = toupper((unsigned char)name[0]) - 'A';
    int bit = port >= 0 && port < MCU_PINS / MCU_PORT_PINS ? segsim_mcu_pin_after(name + 1, "")
                                                           : MCU_NO_PIN;
    return bit != MCU_NO_PIN && bit < MCU_PORT_PINS ? port * MCU_PORT_PINS + bit : MCU_NO_PIN;
}

void segsim_mcu_port_pin_name(unsigned pin, char name[MCU_NAME_BYTES])
{
    snprintf(name, MCU_NAME_BYTES, "P%c%u", (int)('A' + pin / MCU_PORT_PINS), pin % MCU_PORT_PINS);
}
