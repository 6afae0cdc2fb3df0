#include "hosts/link/service.h"

#include "hosts/link/lines.h"
#include "hosts/link/queries.h"
#include "hosts/link/twin.h"

#include <stdio.h>
#include <string.h>

/* ASSUMED: an AVR's longest start-up delay, which an Uno's fuses select. Other boards' boot
 * loaders take longer, and every chip is out of reset well before. */
#define MCU_START_UP (65 * TIME_MS)

/* ---- Checks ---- */

static bool is_text(const void *text, size_t size)
{
    return size > 0 && memchr(text, '\0', size) != NULL;
}

static bool is_hello(const LinkHello *hello, size_t size)
{
    bool has_rest = size == sizeof *hello && is_text(hello->devices, sizeof hello->devices);
    return (has_rest || size == LINK_FIRST_HELLO_BYTES) && hello->version == LINK_VERSION &&
           is_text(hello->chip, sizeof hello->chip) &&
           is_text(hello->package, sizeof hello->package) &&
           is_text(hello->panel, sizeof hello->panel);
}

static bool is_controller(const LinkController *controller)
{
    return is_text(controller->scl, LINK_MAX_NAME) && is_text(controller->sda, LINK_MAX_NAME);
}

bool service_accepts(const LinkMessage *message, const void *payload)
{
    bool acts = link_kind(message) == LINK_I2C_WRITE || link_kind(message) == LINK_I2C_READ ||
                link_kind(message) == LINK_I2C_PIECE;
    if (message->delay < 0 || message->delay > TIME_LIMIT ||
        (message->kind & LINK_UNANSWERED && !acts)) {
        return false;
    }
    switch (link_kind(message)) {
    case LINK_TOUCH:
    case LINK_SAMPLE:
        return message->index < LINK_PIN_COUNT;
    case LINK_CLOCK:
        return message->value > 0 && message->value <= LINK_MAX_CLOCK_HZ;
    case LINK_VDD:
        return message->value <= LINK_MAX_MILLIVOLTS;
    case LINK_FAULT:
        return message->index <= FAULT_NACK;
    case LINK_I2C_WRITE:
    case LINK_I2C_READ:
        return message->index <= LINK_MAX_ADDRESS;
    case LINK_I2C_PIECE:
        return message->index <= LINK_STOP;
    case LINK_EDGE:
        return message->value >> LINK_EDGE_WIRED_AT <= LINK_PIN_COUNT &&
               (message->length == 0 ||
                (message->length <= LINK_MAX_NAME && is_text(payload, message->length)));
    case LINK_CONTROLLER:
        return message->length == sizeof(LinkController) && is_controller(payload);
    case LINK_REMARK:
    case LINK_CRASH:
    case LINK_WARN:
    case LINK_ADVICE:
    case LINK_GIVE_UP:
    case LINK_OPENED:
    case LINK_SEGMENT:
    case LINK_COUNT:
        return is_text(payload, message->length);
    case LINK_HELLO:
        return is_hello(payload, message->length);
    default:
        return link_kind(message) < LINK_KIND_COUNT;
    }
}

/* ---- Messages ---- */

static void obey(Run *run, const LinkMessage *message, const void *payload)
{
    switch (link_kind(message)) {
    case LINK_TOUCH:
        lines_touch(run, message);
        break;
    case LINK_CLOCK:
        host_set_clock(&run->host, message->value * FREQUENCY_HZ);
        break;
    case LINK_VDD:
        board_set_supply(&run->board, SUPPLY_VDD, (Millivolts)message->value, 0);
        break;
    case LINK_FAULT:
        board_inject(&run->board, (Fault)message->index, message->value);
        break;
    case LINK_CRASH:
    case LINK_WARN:
        tell_failure(run, message, payload);
        break;
    case LINK_DOUBT:
        board_doubt(&run->board, message->value * TIME_NS);
        break;
    case LINK_ADVICE:
        tell_advice(&run->board.sim.findings, payload);
        break;
    case LINK_REMARK:
        tell_once(run, payload);
        break;
    default:
        break;
    }
}

static int64_t answer(Run *run, const LinkMessage *message, const void *payload, LinkReply *reply)
{
    switch (link_kind(message)) {
    case LINK_SYNC:
    case LINK_HELLO:
    case LINK_CUSTOM:
        return 0;
    case LINK_SAMPLE:
        return lines_sample(run, message->index, reply);
    case LINK_I2C_WRITE:
    case LINK_I2C_READ:
    case LINK_I2C_PIECE:
        return lines_transfer(run, message, payload, reply);
    case LINK_LEVELS:
        lines_look(run, reply);
        return 0;
    case LINK_TWIN:
        twin_describe(&run->board, reply);
        return 0;
    default:
        return query_answer(run, message, payload, reply);
    }
}

void service_handle(Run *run, const LinkMessage *message, const void *payload, LinkReply *reply)
{
    SimTime time = board_now(&run->board) + message->delay;
    if (message->kind == LINK_DRIVE) {
        lines_drive(run, time, message->value);
        return;
    }
    board_advance(&run->board, time);
    if (!link_is_call(link_kind(message))) {
        obey(run, message, payload);
        return;
    }
    reply->length = 0;
    reply->result = answer(run, message, payload, reply);
    reply->now = board_now(&run->board);
}

/* ---- Opening ---- */

static bool is_voltage(Millivolts level)
{
    return level >= 0 && level <= LINK_MAX_MILLIVOLTS;
}

static bool take_devices(Devices *devices, const LinkHello *hello, Error *error)
{
    char list[sizeof hello->devices];
    char *rest = NULL;
    snprintf(list, sizeof list, "%.*s", (int)sizeof list - 1, hello->devices);
    for (char *each = strtok_r(list, " ", &rest); each; each = strtok_r(NULL, " ", &rest)) {
        if (!setup_add_device(devices, each, error)) {
            return false;
        }
    }
    return true;
}

static bool take_wiring(Setup *setup, const LinkHello *hello, Error *error)
{
    ChipSetup *chip = &setup->chips[0];
    chip->has_sa0 = chip->sa0 = hello->sa0;
    chip->has_subaddress = hello->subaddress;
    chip->subaddress = hello->subaddress;
    setup->wiring = (Wiring){.host_volts = hello->host_volts,
                             .pullup = hello->pullup,
                             .capacitance = hello->capacitance};
    if (hello->sa0 > 1 || hello->subaddress > MAX_SUBADDRESS) {
        return fail(error, "sa0 must be 0 or 1, and subaddress from 0 to %d", MAX_SUBADDRESS);
    }
    if (!(hello->pullup >= 0 && hello->capacitance >= 0)) {
        return fail(error, "pullup is in ohms and capacitance in farads, and neither is negative");
    }
    return take_devices(&setup->devices, hello, error);
}

bool service_setup(const LinkHello *hello, Setup *setup, Error *error)
{
    *setup = (Setup){.chip_count = hello->chip[0] ? 1 : 0,
                     .chips = {{.package = hello->package[0] ? hello->package : NULL,
                                .panel = hello->panel[0] ? hello->panel : NULL,
                                .oscillator = hello->oscillator}},
                     .has_vdd = hello->vdd != 0,
                     .has_vlcd = hello->vlcd != 0,
                     .vdd = hello->vdd,
                     .vlcd = hello->vlcd,
                     .seed = hello->seed,
                     .oscin = hello->oscin,
                     .powered_for = hello->flags & LINK_SETTLED   ? BOARD_SETTLED
                                    : hello->flags & LINK_ENDLESS ? MCU_START_UP
                                                                  : 0};
    if (!is_voltage(hello->vdd) || !is_voltage(hello->vlcd)) {
        return fail(error, "vdd and vlcd must be from 0 to %g V", volts(LINK_MAX_MILLIVOLTS));
    }
    if (!is_voltage(hello->host_volts)) {
        return fail(error, "host_volts must be from 0 to %g V", volts(LINK_MAX_MILLIVOLTS));
    }
    if (!take_wiring(setup, hello, error)) {
        return false;
    }
    if (hello->oscin < 0 || hello->oscin > LINK_MAX_CLOCK_HZ * FREQUENCY_HZ) {
        return fail(error, "the external clock must be at most %s",
                    frequency_text(LINK_MAX_CLOCK_HZ).text);
    }
    setup->chips[0].model = hello->chip[0] ? setup_find_chip(hello->chip, error) : NULL;
    return setup->chips[0].model || !hello->chip[0];
}

LinkWelcome service_welcome(const Run *run, const ChipModel *wanted)
{
    LinkWelcome welcome = {.pins = lines_pins(run)};
    for (uint32_t i = 0; i < run->board.config.chip_count; i++) {
        welcome.chip = run->board.chips[i].model == wanted ? i : welcome.chip;
    }
    return welcome;
}
