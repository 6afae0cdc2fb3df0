#include "hosts/arm/soc/routes.h"

#include <stdlib.h>

enum { DECIMAL = 10, FUNCTION_BITS = 4, FUNCTION_MASK = 0xF };

typedef struct {
    int pin;
    unsigned function;
} Choice;

/* Takes the next "B13:5" from a row's list. */
static bool next_choice(const char **list, Choice *choice)
{
    if (!*list || !**list) {
        return false;
    }
    char *end = NULL;
    choice->pin = (**list - 'A') * MCU_PORT_PINS + (int)strtol(*list + 1, &end, DECIMAL);
    choice->function = (unsigned)strtol(end + 1, &end, DECIMAL);
    *list = end + (*end == ' ');
    return true;
}

static bool is_wired(int pin)
{
    return port_wired_pins((unsigned)pin / MCU_PORT_PINS) >> pin % MCU_PORT_PINS & 1;
}

static bool is_chosen(const Block *block, Signal signal, Choice choice)
{
    const Routes *routes = &block->soc->routes[choice.pin / MCU_PORT_PINS];
    int bit = choice.pin % MCU_PORT_PINS;
    bool is_alternate = routes->alternate >> bit & 1;
    if (soc_block_named(block->soc, "AFIO")) {
        bool is_remapped = block->soc->remaps & block->row.remap;
        return is_remapped == (choice.function != 0) && (is_alternate || signal == SPI_MISO);
    }
    return is_alternate &&
           (routes->functions >> bit * FUNCTION_BITS & FUNCTION_MASK) == choice.function;
}

int route_find(const Block *block, Signal signal)
{
    int found = MCU_NO_PIN;
    Choice choice;
    for (const char *list = block->row.pins[signal]; next_choice(&list, &choice);) {
        if (is_chosen(block, signal, choice) && (found == MCU_NO_PIN || is_wired(choice.pin))) {
            found = choice.pin;
        }
    }
    return found;
}

bool route_is_open_drain(const Soc *soc, int pin)
{
    return soc->routes[pin / MCU_PORT_PINS].open_drain >> pin % MCU_PORT_PINS & 1;
}

void routes_changed(Soc *soc)
{
    for (size_t i = 0; i < soc->block_count; i++) {
        if (soc->blocks[i].model->reroute) {
            soc->blocks[i].model->reroute(&soc->blocks[i]);
        }
    }
}

uint32_t port_wired_pins(unsigned port)
{
    uint32_t pins = 0;
    for (SegsimPin chip_pin = SEGSIM_SCL; chip_pin <= SEGSIM_IRQ; chip_pin++) {
        int pin = segsim_mcu_pin_on(chip_pin);
        if (pin != MCU_NO_PIN && (unsigned)pin / MCU_PORT_PINS == port) {
            pins |= 1U << pin % MCU_PORT_PINS;
        }
    }
    return pins;
}

bool block_may_reach_display(const Block *block)
{
    /* Nothing is wired while segsim is still looking for the pins. */
    bool is_open =
        segsim_mcu_pin_on(SEGSIM_SCL) == MCU_NO_PIN && segsim_mcu_pin_on(SEGSIM_WR) == MCU_NO_PIN;
    if (row_is_port(&block->row)) {
        return is_open || port_wired_pins(port_number(&block->row));
    }
    Choice choice;
    for (const char *list = block->row.pins[SPI_SCK]; next_choice(&list, &choice);) {
        if (is_open || is_wired(choice.pin)) {
            return true;
        }
    }
    return false;
}

PinText pin_text(int pin)
{
    PinText name;
    segsim_mcu_port_pin_name((unsigned)pin, name.text);
    return name;
}
