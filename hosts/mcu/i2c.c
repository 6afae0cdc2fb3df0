/* The controller's edges are those of segsim's own I2C host, made on the board's side of the link.
 * The board is then ahead of the MCU, until that has let the same time pass. */

#include "hosts/mcu/state.h"

#include <stdio.h>
#include <string.h>

enum { DEFAULT_HERTZ = 100000 };

/* ---- Where the controller leads ---- */

static bool is_on(int pin, SegsimPin chip_pin)
{
    return pin == MCU_NO_PIN || !the_mcu.chip->welcome.mcu.map[chip_pin][0] ||
           the_mcu.wiring[chip_pin] == pin;
}

static uint32_t route_of(const McuI2c *bus)
{
    return is_on(bus->scl, SEGSIM_SCL) && is_on(bus->sda, SEGSIM_SDA) ? 0 : LINK_ASIDE;
}

static void note_refusal(const McuI2c *bus)
{
    if (route_of(bus) == LINK_ASIDE) {
        segsim_mcu_remark(
            "the I2C controller is on scl=%s,sda=%s, which --map does not wire to the "
            "chip",
            state_pin_name(bus->scl).text, state_pin_name(bus->sda).text);
    }
}

static void note_call(const McuI2c *bus, unsigned address)
{
    if (is_surveyed() && !route_of(bus)) {
        LinkController controller;
        memcpy(controller.scl, state_pin_name(bus->scl).text, LINK_MAX_NAME);
        memcpy(controller.sda, state_pin_name(bus->sda).text, LINK_MAX_NAME);
        LinkMessage message = {
            .kind = LINK_CONTROLLER, .index = (uint8_t)address, .length = sizeof controller};
        handle_post(the_mcu.chip, message, &controller);
    }
}

/* ---- Taking time ---- */

static uint32_t hertz_of(const McuI2c *bus)
{
    return bus->hertz ? bus->hertz : DEFAULT_HERTZ;
}

static void prepare(const McuI2c *bus)
{
    state_send_doubt();
    segsim_i2c_set_clock(the_mcu.chip, hertz_of(bus));
}

/* After a call that took from `started`, by handle_now(), to `ended`. */
static void note_lead(McuI2c *bus, SimTime started, SimTime ended)
{
    Segsim *chip = the_mcu.chip;
    chip->owed = started - handle_board_time(chip);
    bus->done_at = the_mcu.now + ended - started;
    if (chip->owed < 0) {
        the_mcu.doubt = (Doubt){0};
    }
}

/* ---- Transfers ---- */

SegsimI2cStatus segsim_mcu_i2c(McuI2c *bus, unsigned address, const void *written, void *read,
                               size_t count, bool keep_bus)
{
    Segsim *chip = the_mcu.chip;
    prepare(bus);
    SimTime started = handle_now(chip);
    SegsimI2cStatus status = handle_i2c(chip, address, written, count ? read : NULL, count,
                                        route_of(bus) | (keep_bus ? LINK_KEEP_BUS : 0));
    if (status == SEGSIM_I2C_INVALID) {
        return status;
    }
    note_lead(bus, started, handle_board_time(chip));
    note_call(bus, address);
    state_advise(bus->hint, hertz_of(bus));
    if (status == SEGSIM_I2C_ADDRESS_NACK) {
        note_refusal(bus);
    }
    segsim_mcu_pass_until(bus->done_at);
    return status;
}

bool segsim_mcu_i2c_exchange(McuI2c *bus, unsigned address, const void *written,
                             size_t written_count, void *read, size_t read_count)
{
    return ((read && written_count == 0) ||
            segsim_mcu_i2c(bus, address, written, NULL, written_count, read) == SEGSIM_I2C_OK) &&
           (!read || segsim_mcu_i2c(bus, address, NULL, read, read_count, false) == SEGSIM_I2C_OK);
}

static int64_t make_piece(McuI2c *bus, LinkPiece piece, uint32_t value)
{
    SimTime started = handle_now(the_mcu.chip);
    SimTime ended = 0;
    LinkMessage message = {
        .kind = LINK_I2C_PIECE, .index = (uint8_t)piece, .value = value | route_of(bus)};
    const LinkReply *reply = handle_call(the_mcu.chip, message, NULL);
    int64_t result = reply->result;
    memcpy(&ended, reply->payload, sizeof ended);
    note_lead(bus, started, ended);
    return result;
}

void segsim_mcu_i2c_start(McuI2c *bus)
{
    bus->awaits_address = true;
    prepare(bus);
    make_piece(bus, LINK_START, 0);
}

bool segsim_mcu_i2c_write(McuI2c *bus, uint8_t byte)
{
    bool acknowledged = make_piece(bus, LINK_WRITE, byte);
    if (bus->awaits_address) {
        note_call(bus, byte >> 1U);
    }
    if (bus->awaits_address && !acknowledged) {
        note_refusal(bus);
    }
    bus->awaits_address = false;
    return acknowledged;
}

uint8_t segsim_mcu_i2c_read(McuI2c *bus, bool acknowledge)
{
    return (uint8_t)make_piece(bus, LINK_READ, acknowledge);
}

void segsim_mcu_i2c_stop(McuI2c *bus)
{
    make_piece(bus, LINK_STOP, 0);
    state_advise(bus->hint, hertz_of(bus));
}
