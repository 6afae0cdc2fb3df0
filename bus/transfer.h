#pragma once

/* What the protocol decoders share: a transfer's life, and its words' way to the chips. */

#include "bus/bus.h"

#define NO_EDGES ((ClockEdges){TIME_LONG_AGO, TIME_LONG_AGO})

void transfer_open(Bus *bus, const BusLink *link, SimTime time);
void transfer_close(Bus *bus, const BusLink *link);

/* The first word is in. Brings in the chips whose bits are set in `candidates`. */
void transfer_announce(Bus *bus, const BusLink *link, unsigned candidates, Access access,
                       SimTime began);

/* Returns whether any chip acknowledges the word. */
bool transfer_write(Bus *bus, const BusLink *link, uint8_t value);
bool transfer_write_half(Bus *bus, const BusLink *link, uint8_t nibble);
/* Fetches `bus->cell`. */
void transfer_read(Bus *bus, const BusLink *link);
void transfer_read_next(Bus *bus, const BusLink *link);
/* Reports `bus->cell` as read, with the value seen on the wire. */
void transfer_report_read(Bus *bus, const BusLink *link, Traffic traffic);

/* Adds the transfer, chip and meaning, and tells the listener. */
void transfer_report(Bus *bus, const BusLink *link, Traffic traffic);
void transfer_report_partial(Bus *bus, const BusLink *link, Word word, SimTime end);

static inline void transfer_measure(Bus *bus, Sim *sim, TimingParameter parameter, SimTime from,
                                    SimTime to)
{
    TimingMeasurement measurement = {parameter, to - from, to};
    if (bus->judged != NO_CHIP) {
        TimingChecker *checker = &bus->targets[bus->judged].timing;
        if (measurement.length < checker->notable_below[parameter]) {
            timing_judge(checker, sim, bus->judged, measurement);
        }
    } else if (!bus->announced && bus->held_count < MAX_HELD_MEASUREMENTS) {
        bus->held[bus->held_count++] = measurement;
    }
}

/* By a chip or by another device. */
static inline bool transfer_is_answered(const Bus *bus)
{
    return bus->selected || bus->device != NO_DEVICE;
}

/* A bit for each chip with this I2C address. */
static inline unsigned bus_chips_at(const Bus *bus, unsigned address)
{
    unsigned chips = 0;
    for (int chip = 0; chip < bus->target_count; chip++) {
        chips |= (unsigned)(bus->targets[chip].address == address) << chip;
    }
    return chips;
}

static inline void word_shift(Word *word, bool bit)
{
    word->value = word->value << 1 | bit;
    word->bits++;
}

/* From an edge to its decoding. One tick more than tSP, so that a pulse of exactly that width is
 * still swallowed. */
static inline SimTime bus_filter_lag(const Bus *bus)
{
    return bus->filter > 0 ? bus->filter + 1 : 0;
}

static inline bool bus_level(const Bus *bus, Pin pin)
{
    return bus->levels & PIN_BIT(pin);
}
