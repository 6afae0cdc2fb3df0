/* When the run is over: did the traffic reach the chips, and if not, why? */

#include "bus/bus.h"

#include "bus/output.h"

#include <stdio.h>
#include <string.h>

/* Fewer edges than one byte's clock are pin set-up, not traffic. */
enum { LEAST_TRAFFIC_EDGES = 16, ADDRESS_COUNT = 128, MOST_ADDRESSES_LISTED = 8 };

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
            size_t used = strlen(list);
            snprintf(list + used, size - used, "%s0x%02X", used ? ", " : "", address);
        }
    }
    if (seen > MOST_ADDRESSES_LISTED) {
        size_t used = strlen(list);
        snprintf(list + used, size - used, " and %u more", seen - MOST_ADDRESSES_LISTED);
    }
}

static void explain_addresses(const Bus *bus, const BusTarget *target, Finding *finding)
{
    unsigned own = target->address;
    unsigned shifted = own << 1;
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
    } else if (went_unanswered(bus, own ^ 1U)) {
        finding_advise(finding,
                       "0x%02X belongs to a related chip (see `segsim chips`). Check which "
                       "part is fitted, or use 0x%02X.",
                       own ^ 1U, own);
    } else {
        finding_advise(finding,
                       "Use the 7-bit address 0x%02X (0x%02X with the write bit), or check "
                       "which chip is fitted.",
                       own, shifted);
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
    for (size_t i = 0; i < LENGTH(needed); i++) {
        if (bus->pins & PIN_BIT(needed[i]) && bus->edges[needed[i]] == 0) {
            finding_advise(finding,
                           "%s never moved. Check its wiring and pull-up, that the firmware "
                           "drives the right pin, and --map.",
                           pin_label(needed[i]));
        }
    }
}

static void check_reached(const Bus *bus, Sim *sim, int chip)
{
    uint64_t edges = 0;
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        edges += bus->edges[pin];
    }
    bool other_addresses = bus->unanswered[0] || bus->unanswered[1];
    bool only_noise = bus->transfers == bus->earlier_transfers && edges >= LEAST_TRAFFIC_EDGES;
    if (bus->targets[chip].reached || !(other_addresses || only_noise)) {
        return;
    }
    Finding *finding = findings_raise(&sim->findings, RULE_BUS_NO_ANSWER, chip, bus->first_edge,
                                      other_addresses ? bus->earlier_transfers + 1 : 0);
    if (other_addresses) {
        explain_addresses(bus, &bus->targets[chip], finding);
    } else {
        explain_silence(bus, &bus->targets[chip], finding);
    }
}

void bus_conclude(const Bus *bus, Sim *sim)
{
    output_check_read(bus, sim);
    for (int chip = 0; chip < bus->target_count; chip++) {
        check_reached(bus, sim, chip);
        if (!bus->saw_ack && bus->protocol != PROTOCOL_FOUR_WIRE) {
            finding_advise(findings_get(&sim->findings, RULE_BUS_MISMATCH, chip),
                           "The chip never acknowledges in this capture. If it was recorded with "
                           "no chip attached, add --host-only. Otherwise the chip has no power or "
                           "is not connected.");
        }
    }
}
