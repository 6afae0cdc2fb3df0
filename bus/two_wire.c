/* A byte is nine clock pulses, here called slots: eight bits, then the ACK. The receiver samples
 * as SCL rises, and a slot is over when SCL falls.
 *
 * The FZH1691 differs from I2C in three ways: its bytes come LSB first, it has no address, and it
 * lets go of its ACK as the ninth pulse rises, which looks like a STOP. */

#include "bus/two_wire.h"

#include "bus/checks/missed_stop.h"
#include "bus/checks/spike.h"
#include "bus/output.h"
#include "bus/transfer.h"
#include "sim/bits.h"

enum { READ_BIT = 1 };

static bool is_i2c(const Bus *bus)
{
    return bus->protocol == PROTOCOL_I2C;
}

static uint8_t byte_received(const Bus *bus)
{
    return is_i2c(bus) ? (uint8_t)bus->word.value : reverse_bits(bus->word.value, ACK_SLOT);
}

/* A pulse is not a bit until it falls: it may yet carry a START or STOP. */
static Word finished_bits(const Bus *bus)
{
    unsigned count = bus->two_wire.slot;
    return (Word){count, bus->word.value >> (bus->word.bits - count), bus->word.began};
}

void two_wire_reset(Bus *bus)
{
    bus->two_wire = (TwoWire){.stopped = TIME_LONG_AGO};
    bus->spike.phase = SPIKE_NONE;
    bus->ninth = (NinthClock){.briefest = TIME_LIMIT};
}

/* ---- Bytes ---- */

static void take_address(Bus *bus, const BusLink *link, uint8_t byte)
{
    unsigned address = byte >> 1;
    transfer_announce(bus, link, bus_chips_at(bus, address),
                      byte & READ_BIT ? ACCESS_READ : ACCESS_WRITE, bus->started);
    if (!bus->selected) {
        bus->device = devices_find(&bus->devices, address);
        bus->unanswered[address / 64] |= UINT64_C(1) << address % 64;
    }
}

/* ASSUMED for the I2C chips: a byte takes effect here, at its eighth falling edge. */
static void take_byte(Bus *bus, const BusLink *link, SimTime time)
{
    bool first = bus->two_wire.phase == TWO_WIRE_FIRST;
    if (first && is_i2c(bus)) {
        take_address(bus, link, byte_received(bus));
    } else if (first) {
        transfer_announce(bus, link, 1U, ACCESS_WRITE, bus->started);
    }
    if (bus->selected && bus->bytes_before_nack >= 0 && bus->bytes_before_nack-- == 0) {
        bus->selected = 0;
        EXPLAIN(link->sim, " (refused by an injected fault)");
    }
    if (bus->addressed != NO_CHIP) {
        SimTime *quickest = &bus->targets[bus->addressed].quickest_byte;
        *quickest = time_min(*quickest, time - bus->word.began);
    }
    bool taken =
        first && is_i2c(bus) ? bus->selected != 0 : transfer_write(bus, link, byte_received(bus));
    if (taken || bus->device != NO_DEVICE) {
        output_answer(bus, link->sim, DRIVE_LOW, time);
    }
}

static void compare_ack(Bus *bus, Sim *sim, bool seen)
{
    bool expected = bus->output.answering;
    bus->saw_ack |= seen;
    if (sim_wire_has_answers(sim) && seen != expected) {
        bus->ignored_nack |= bus->two_wire.phase != TWO_WIRE_FIRST;
        finding_describe(sim_raise(sim, RULE_BUS_MISMATCH, bus->addressed),
                         "The capture shows %s after byte %02X, where the model gives %s",
                         seen ? "an ACK" : "no ACK", byte_received(bus), expected ? "one" : "none");
    }
}

static void sample_ack(Bus *bus, const BusLink *link, SimTime time)
{
    TwoWire *state = &bus->two_wire;
    /* In a capture, the FZH1691's release can share a sample with the edge that causes it. */
    state->acknowledged = !bus_level(bus, PIN_SDA) || (!is_i2c(bus) && state->data_rose == time);
    Traffic traffic = {.begin = bus->word.began,
                       .end = time,
                       .value = byte_received(bus),
                       .bits = ACK_SLOT,
                       .ack = state->acknowledged};
    if (state->phase == TWO_WIRE_READING) {
        transfer_report_read(bus, link, traffic);
        bus->ignored_nack |= bus->addressed != NO_CHIP && !bus->saw_ack;
        if (bus->device != NO_DEVICE) {
            device_advance(&bus->devices.list[bus->device]);
        }
        if (state->acknowledged) {
            transfer_read_next(bus, link);
        } else {
            bus->selected = 0;
            bus->device = NO_DEVICE;
        }
        return;
    }
    if (bus->addressed != NO_CHIP) {
        compare_ack(bus, link->sim, state->acknowledged);
    }
    traffic.kind = state->phase == TWO_WIRE_FIRST && is_i2c(bus) ? TRAFFIC_ADDRESS : TRAFFIC_WRITE;
    transfer_report(bus, link, traffic);
    if (!is_i2c(bus)) {
        output_let_go(bus, link->sim);
    }
}

static void begin_byte(Bus *bus, const BusLink *link, SimTime time)
{
    TwoWire *state = &bus->two_wire;
    if (state->phase == TWO_WIRE_FIRST) {
        bool reads = is_i2c(bus) && bus->word.value & READ_BIT;
        state->phase = reads ? TWO_WIRE_READING : TWO_WIRE_WRITING;
    }
    if (!is_i2c(bus)) {
        missed_stop_clock(bus, link->sim, time);
    }
    state->slot = 0;
    state->half_stored = false;
    bus->word = (Word){.began = time};
    if (state->phase == TWO_WIRE_READING) {
        transfer_read(bus, link);
    }
}

static void next_slot(Bus *bus, const BusLink *link, SimTime time)
{
    TwoWire *state = &bus->two_wire;
    if (++state->slot > ACK_SLOT) {
        begin_byte(bus, link, time);
    }
    bool reading = state->phase == TWO_WIRE_READING;
    state->chip_had_slot = state->chip_has_slot;
    state->chip_has_slot = reading != (state->slot == ACK_SLOT);
    if (!state->chip_has_slot) {
        if (state->chip_had_slot) {
            output_release(bus, link->sim, time);
        } else if (state->slot == HALF_BYTE && bus->bytes_before_nack != 0) {
            state->half_stored = transfer_write_half(bus, link, (uint8_t)bus->word.value);
        }
    } else if (!reading) {
        take_byte(bus, link, time);
    } else if (transfer_is_answered(bus)) {
        bool bit = bit_at(bus->cell.value, ACK_SLOT - 1 - state->slot);
        output_answer(bus, link->sim, bit ? DRIVE_RELEASE : DRIVE_LOW, time);
    }
}

/* ---- START and STOP ---- */

/* The chip that a transfer cut inside its first byte was evidently for, or NO_CHIP. */
static int intended_chip(const Bus *bus, Word word)
{
    for (int chip = 0; chip < bus->target_count && !bus->absent; chip++) {
        unsigned address_so_far = (unsigned)bus->targets[chip].address << 1 >> (8 - word.bits);
        /* Pins that come up low, are raised and then make a STOP look like a START and a bit. */
        bool pin_set_up = word.bits == 1 && bus->transfers == bus->earlier_transfers;
        if (is_i2c(bus) ? word.bits >= HALF_BYTE && word.value == address_so_far : !pin_set_up) {
            return chip;
        }
    }
    return NO_CHIP;
}

static void drop_unfinished_byte(Bus *bus, const BusLink *link, SimTime time, const char *cause)
{
    const TwoWire *state = &bus->two_wire;
    if (state->slot == 0 || state->slot == ACK_SLOT) {
        return;
    }
    Word word = finished_bits(bus);
    unsigned dropped = word.bits - (state->half_stored ? HALF_BYTE : 0);
    int chip = bus->selected ? bus->addressed : bus->announced ? NO_CHIP : intended_chip(bus, word);
    if (chip != NO_CHIP && dropped > 0) {
        finding_describe(sim_raise(link->sim, RULE_BUS_PARTIAL, chip),
                         "A %s came after %u of a byte's 8 bits, and %u %s dropped", cause,
                         word.bits, dropped, dropped == 1 ? "was" : "were");
    }
    if (bus->announced) {
        transfer_report_partial(bus, link, word, time);
    }
}

static void start(Bus *bus, const BusLink *link, SimTime time)
{
    TwoWire *state = &bus->two_wire;
    SimTime clock_rose = bus->announced ? state->clock.rose : TIME_LONG_AGO;
    SimTime stopped = state->stopped;
    if (state->phase != TWO_WIRE_IDLE) {
        drop_unfinished_byte(bus, link, time, "START");
        transfer_close(bus, link);
    }
    bus->parks_clock |= stopped != TIME_LONG_AGO && bus->edges[PIN_SCL] != bus->edges_at_stop;
    transfer_open(bus, link, time);
    *state = (TwoWire){.phase = TWO_WIRE_FIRST,
                       .clock = NO_EDGES,
                       .data_rose = TIME_LONG_AGO,
                       .stopped = TIME_LONG_AGO};
    transfer_measure(bus, link->sim, TIMING_START_SETUP, clock_rose, time);
    transfer_measure(bus, link->sim, TIMING_BUS_FREE, stopped, time);
}

static void stop(Bus *bus, const BusLink *link, SimTime time)
{
    TwoWire *state = &bus->two_wire;
    transfer_measure(bus, link->sim, TIMING_STOP_SETUP, state->clock.rose, time);
    drop_unfinished_byte(bus, link, time, "STOP");
    bool was_transfer = bus->announced;
    if (was_transfer) {
        bus->stops++;
        bus->edges_at_stop = bus->edges[PIN_SCL];
        transfer_report(bus, link, (Traffic){.kind = TRAFFIC_STOP, .begin = time, .end = time});
    }
    transfer_close(bus, link);
    *state = (TwoWire){.stopped = was_transfer ? time : TIME_LONG_AGO};
}

/* ---- Edges ---- */

static void clock_rises(Bus *bus, const BusLink *link, SimTime time)
{
    TwoWire *state = &bus->two_wire;
    transfer_measure(bus, link->sim, TIMING_CLOCK_LOW, state->clock.fell, time);
    transfer_measure(bus, link->sim, TIMING_CLOCK_PERIOD, state->clock.rose, time);
    if (!state->chip_has_slot) {
        transfer_measure(bus, link->sim, TIMING_DATA_SETUP, state->data_changed, time);
    }
    state->clock.rose = time;
    if (state->slot == ACK_SLOT) {
        sample_ack(bus, link, time);
    } else {
        word_shift(&bus->word, bus_level(bus, PIN_SDA));
    }
}

static void clock_falls(Bus *bus, const BusLink *link, SimTime time)
{
    TwoWire *state = &bus->two_wire;
    state->clock.fell = time;
    state->data_changed = TIME_LONG_AGO;
    state->holding = !state->chip_has_slot;
    if (state->clock.rose == TIME_LONG_AGO) {
        transfer_measure(bus, link->sim, TIMING_START_HOLD, bus->started, time);
        bus->word.began = time;
    } else {
        transfer_measure(bus, link->sim, TIMING_CLOCK_HIGH, state->clock.rose, time);
        next_slot(bus, link, time);
    }
}

void two_wire_clock(Bus *bus, const BusLink *link, SimTime time)
{
    if (bus->two_wire.phase == TWO_WIRE_IDLE) {
        return;
    }
    if (bus_level(bus, PIN_SCL)) {
        clock_rises(bus, link, time);
    } else {
        clock_falls(bus, link, time);
    }
}

static void data_moves(Bus *bus, Sim *sim, SimTime time, bool by_host)
{
    TwoWire *state = &bus->two_wire;
    bool rises = bus_level(bus, PIN_SDA);
    /* An open-drain chip can only pull down in its own slot, or let go after it. */
    bool could_be_chip = rises ? state->chip_had_slot : state->chip_has_slot;
    if (rises) {
        state->data_rose = time;
    }
    if (by_host && !(could_be_chip && sim_wire_has_answers(sim))) {
        if (state->holding) {
            transfer_measure(bus, sim, TIMING_DATA_HOLD, state->clock.fell, time);
        }
        state->data_changed = time;
    }
    state->holding = false;
}

void two_wire_data(Bus *bus, const BusLink *link, SimTime time, bool by_host)
{
    bool idle = bus->two_wire.phase == TWO_WIRE_IDLE;
    if (!bus_level(bus, PIN_SCL)) {
        if (!idle) {
            data_moves(bus, link->sim, time, by_host);
        }
        return;
    }
    if (!by_host) {
        return;
    }
    spike_watch(bus, link->sim, time);
    if (!is_i2c(bus) && bus->two_wire.slot == ACK_SLOT) {
        missed_stop_data(bus, time);
    } else if (!bus_level(bus, PIN_SDA)) {
        start(bus, link, time);
    } else if (!idle) {
        stop(bus, link, time);
    }
}

bool two_wire_changing_hands(const Bus *bus)
{
    const TwoWire *state = &bus->two_wire;
    if (bus->wire & PIN_BIT(PIN_SCL)) {
        return false;
    }
    /* The falling edge that ends the slot may itself still be inside the filter. */
    return bus_level(bus, PIN_SCL) ? state->slot >= ACK_SLOT - 1
                                   : state->chip_has_slot != state->chip_had_slot;
}

bool bus_word_in_flight(const Bus *bus, Traffic *traffic)
{
    const TwoWire *state = &bus->two_wire;
    bool whole = state->slot == ACK_SLOT;
    bool is_data = state->phase == TWO_WIRE_WRITING || (!is_i2c(bus) && bus->announced);
    if (!is_data || state->slot == 0 || (whole && bus_level(bus, PIN_SCL))) {
        return false;
    }
    *traffic = (Traffic){.kind = whole ? TRAFFIC_WRITE : TRAFFIC_PARTIAL,
                         .begin = bus->word.began,
                         .end = state->clock.fell,
                         .transfer = bus->transfers,
                         .chip = bus->addressed,
                         .value = whole ? byte_received(bus) : (uint8_t)finished_bits(bus).value,
                         .bits = (uint8_t)state->slot,
                         .meaning = ""};
    return true;
}
