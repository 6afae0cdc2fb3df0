/* `bus.no-answer`, and the likeliest reason for it. */

#include "bus/checks/closing.h"

#include "sim/phrase.h"

#include <stdio.h>
#include <string.h>

enum { ADDRESS_COUNT = 128, MOST_ADDRESSES_LISTED = 8 };

static bool went_unanswered(const Bus *bus, unsigned address)
{
    address %= ADDRESS_COUNT;
    return bus->unanswered[address / 64] >> address % 64 & 1U;
}

static void list_addresses(const Bus *bus, char *list, size_t size)
{
    unsigned seen = 0;
    list[0] = '\0';
    for (unsigned address = 0; address < ADDRESS_COUNT; address++) {
        if (went_unanswered(bus, address) && seen++ < MOST_ADDRESSES_LISTED) {
            phrase_append(list, size, "%s0x%02X", *list ? ", " : "", address);
        }
    }
    if (seen > MOST_ADDRESSES_LISTED) {
        phrase_append(list, size, " and %u more", seen - MOST_ADDRESSES_LISTED);
    }
}

/* The first address that nothing on this board answered, or ADDRESS_COUNT. */
static unsigned first_stranger(const Bus *bus)
{
    unsigned address = 0;
    while (address < ADDRESS_COUNT &&
           (!went_unanswered(bus, address) || devices_find(&bus->devices, address) != NO_DEVICE)) {
        address++;
    }
    return address;
}

static void explain_addresses(const Bus *bus, const Sim *sim, const BusTarget *target,
                              Finding *finding)
{
    unsigned own = target->address;
    unsigned shifted = own << 1;
    unsigned stranger = first_stranger(bus);
    char list[96];
    list_addresses(bus, list, sizeof list);
    finding_describe(finding, "Nothing reached the %s at 0x%02X; the traffic went to %s",
                     target->title, own, list);
    if (went_unanswered(bus, own)) {
        finding_describe(finding, "The %s at 0x%02X was addressed, but took no transfer",
                         target->title, own);
        finding_advise(finding, "%s",
                       bus->absent ? "It was taken off the bus by an injected fault."
                                   : "Write to it: check the read bit in the address byte.");
    } else if (went_unanswered(bus, shifted) || went_unanswered(bus, shifted | 1U)) {
        finding_advise(finding,
                       "0x%02X is the 8-bit form of the address, shifted once too often. "
                       "This API takes the 7-bit one: use 0x%02X.",
                       shifted, own);
    } else if (went_unanswered(bus, own >> 1)) {
        finding_advise(finding,
                       "0x%02X is the address shifted right by one: the 7-bit address was "
                       "sent as the whole byte. This API takes the 8-bit one: use 0x%02X.",
                       own >> 1, shifted);
    } else if (went_unanswered(bus, own ^ 1U) && target->subaddress != NO_SUBADDRESS) {
        finding_advise(finding,
                       "0x%02X is this chip's address with its SA0 pin %s. If the board has that, "
                       "say so with --sa0 %u; otherwise use 0x%02X.",
                       own ^ 1U, own & 1U ? "low" : "high", ~own & 1U, own);
    } else if (went_unanswered(bus, own ^ 1U)) {
        finding_advise(finding,
                       "0x%02X belongs to a related chip (see `segsim chips`). Check which "
                       "part is fitted, or use 0x%02X.",
                       own ^ 1U, own);
    } else if (stranger == ADDRESS_COUNT) {
        finding_advise(finding,
                       "The firmware talked only to its other devices. It may be waiting for an "
                       "answer from one: give the bytes, as in --device 0x%02X=12,34.",
                       bus->devices.list[0].address);
    } else if (sim_wire_has_answers(sim)) {
        finding_advise(finding,
                       "Use the 7-bit address 0x%02X (0x%02X with the write bit), or check "
                       "which chip is fitted.",
                       own, shifted);
    } else {
        finding_advise(finding,
                       "If 0x%02X is another device, at which the firmware stops, add --device "
                       "0x%02X. Otherwise use the 7-bit address 0x%02X (0x%02X with the write "
                       "bit), or check which chip is fitted.",
                       stranger, stranger, own, shifted);
    }
}

static void explain_silence(const Bus *bus, const BusTarget *target, Finding *finding)
{
    Pin needed[] = {protocol_clock(bus->protocol), protocol_data(bus->protocol), PIN_CS};
    bool four_wire = bus->protocol == PROTOCOL_FOUR_WIRE;
    finding_describe(finding, "The pins moved, but the %s never received %s", target->title,
                     four_wire ? "a frame's ID while /CS was low" : "a whole byte after a START");
    finding_advise(finding, "%s",
                   four_wire ? "/CS is active low, and must stay low for a whole frame. Check that "
                               "no two pins are swapped, on the board or in --map."
                             : "Check that SCL and SDA are not swapped, on the board or in --map, "
                               "and that SDA changes only while SCL is low.");
    if (bus->saw_bad_id) {
        finding_describe(finding, "No frame began with an ID that the %s knows", target->title);
        finding_advise(finding, "Send 100, 101 or 110 first, the leftmost bit first and with no "
                                "padding in front. DATA must be steady as /WR rises.");
    }
    for (size_t i = 0; i < LENGTH(needed); i++) {
        if (bus->pins & PIN_BIT(needed[i]) && bus->edges[needed[i]] == 0) {
            finding_advise(finding,
                           "%s never moved. Check its wiring and pull-up, that the firmware "
                           "drives the right pin, and --map.",
                           pin_label(needed[i]));
        }
    }
}

/* The model answered, but the real chip did not, and the host believed it. */
static bool host_gave_up(const Bus *bus, const Finding *mismatch)
{
    return mismatch && !bus->saw_ack && !bus->ignored_nack && bus->protocol == PROTOCOL_I2C;
}

static void explain_dead_chip(const BusTarget *target, Finding *finding)
{
    finding_describe(finding,
                     "The real %s never acknowledged its address 0x%02X, and the host sent it no "
                     "data",
                     target->title, target->address);
    finding_advise(finding, "Check the chip's supply, its ground and both wires, and that --chip "
                            "names the part that is fitted.");
}

/* A fault in the wiring is the better hint. */
static void refer_to_cause(Sim *sim, Finding *finding)
{
    static const Rule causes[] = {RULE_BUS_SWAPPED, RULE_BUS_STUCK, RULE_TIMING_RISE_TIME,
                                  RULE_TIMING_CLOCK_HIGH, RULE_LEVEL_HIGH};
    const Finding *cause = NULL;
    for (size_t i = 0; i < LENGTH(causes) && !cause; i++) {
        cause = findings_find(&sim->findings, causes[i]);
    }
    if (cause && finding) {
        char hint[sizeof finding->hint];
        memcpy(hint, finding->hint, sizeof hint);
        finding_advise(finding, "See %s first. %s", rule_info(cause->rule)->name, hint);
    }
}

void check_reached(const Bus *bus, Sim *sim, int chip)
{
    const BusTarget *target = &bus->targets[chip];
    Finding *mismatch = findings_get(&sim->findings, RULE_BUS_MISMATCH, chip);
    if (!bus->saw_ack && bus->protocol != PROTOCOL_FOUR_WIRE) {
        finding_advise(mismatch,
                       "The chip never acknowledges in this capture. If it was recorded with "
                       "no chip attached, add --host-only. Otherwise the chip has no power or "
                       "is not connected.");
    }
    bool dead = host_gave_up(bus, mismatch);
    bool other_addresses = bus->unanswered[0] || bus->unanswered[1];
    bool only_noise = transfers_seen(bus) == 0 && edges_seen(bus) >= LEAST_TRAFFIC_EDGES;
    if (!dead && (target->reached || !(other_addresses || only_noise || bus->saw_bad_id))) {
        return;
    }
    Finding *finding = findings_raise(&sim->findings, RULE_BUS_NO_ANSWER, chip, bus->first_edge,
                                      only_noise ? 0 : bus->earlier_transfers + 1);
    if (dead) {
        explain_dead_chip(target, finding);
    } else if (other_addresses) {
        explain_addresses(bus, sim, target, finding);
    } else {
        explain_silence(bus, target, finding);
    }
    refer_to_cause(sim, finding);
}
