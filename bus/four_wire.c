/* A frame lasts while /CS is low. /WR's rising edge takes a bit, and /RD's falling edge gives one.
 *
 *   100  C7..C0 X  C7..C0 X ...       commands
 *   101  A5..A0  D0..D3  D0..D3 ...   write; /RD pulses before a cell read it without moving on
 *   110  A5..A0  D0..D3  D0..D3 ...   read */

#include "bus/four_wire.h"

#include "bus/output.h"
#include "bus/transfer.h"
#include "sim/bits.h"
#include "sim/phrase.h"

/* A recording that opens with /CS low may be inside a frame, whose bits cannot be placed. ASSUMED:
 * after a pause this long, the next clock pulse is a frame's first. */
#define PAUSE_BEFORE_A_FRAME (100 * TIME_US)

/* It may also open at boot, with every pin low: /WR and /RD then rise once each. */
enum { MOST_SET_UP_EDGES = 2 };

/* ASSUMED: a clock that is low for longer was parked there. */
#define LONGEST_FIRST_PULSE TIME_MS

void four_wire_reset(Bus *bus, SimTime now)
{
    bus->four_wire = (FourWire){.phase = bus_level(bus, PIN_CS) ? FOUR_WIRE_IDLE : FOUR_WIRE_UNSURE,
                                .deselected = TIME_LONG_AGO};
    bus->started = now;
}

/* ---- Words ---- */

static void finish_word(Bus *bus, const BusLink *link, TrafficKind kind, uint8_t value)
{
    transfer_report(bus, link,
                    (Traffic){.kind = kind,
                              .begin = bus->word.began,
                              .end = link->sim->now,
                              .value = value,
                              .bits = (uint8_t)bus->word.bits,
                              .ack = true});
    bus->word = (Word){.began = link->sim->now};
}

/* ASSUMED: a frame with any other ID is ignored. */
static void take_id(Bus *bus, const BusLink *link)
{
    FourWire *state = &bus->four_wire;
    unsigned id = bus->word.value;
    bool known = id >= FRAME_ID_COMMAND && id <= FRAME_ID_READ;
    state->access = id == FRAME_ID_WRITE  ? ACCESS_WRITE
                    : id == FRAME_ID_READ ? ACCESS_READ
                                          : ACCESS_COMMAND;
    state->phase = !known                   ? FOUR_WIRE_IGNORING
                   : id == FRAME_ID_COMMAND ? FOUR_WIRE_COMMAND
                                            : FOUR_WIRE_ADDRESS;
    bool was_reached = bus->targets[0].reached;
    transfer_announce(bus, link, 1U, state->access, bus->word.began);
    if (!known && bus->selected) {
        bus->targets[0].reached = was_reached;
        bus->saw_bad_id = true;
        Finding *finding = sim_raise(link->sim, RULE_COMMAND_UNDEFINED, bus->addressed);
        finding_describe(finding, "A frame began with the ID %u%u%u, so all of it was ignored",
                         id >> 2, id >> 1 & 1U, id & 1U);
        finding_advise(finding, "Begin with 100 (command), 101 (write) or 110 (read), the leftmost "
                                "bit first. Look for a reversed bit order, padding in front of the "
                                "ID, or a stray /WR pulse.");
        EXPLAIN(link->sim, "not an ID: the frame is ignored");
    }
    finish_word(bus, link, TRAFFIC_ID, (uint8_t)id);
}

static void take_word(Bus *bus, const BusLink *link, TrafficKind kind, uint8_t value)
{
    transfer_write(bus, link, value);
    finish_word(bus, link, kind, value);
}

/* ASSUMED: /WR writes nothing after the ID 110. */
static void refuse_write_in_read_frame(Bus *bus, Sim *sim)
{
    if (bus->selected) {
        Finding *finding = sim_raise(sim, RULE_COMMAND_IGNORED, bus->addressed);
        finding_describe(finding, "A cell was clocked in with /WR in a read frame (ID 110)");
        finding_advise(finding, "Write with ID 101. To read, pulse /RD after the address.");
    }
    EXPLAIN(sim, "ignored in a read frame");
}

static void take_bit(Bus *bus, const BusLink *link)
{
    FourWire *state = &bus->four_wire;
    if (state->phase == FOUR_WIRE_SPARE_BIT) {
        state->phase = FOUR_WIRE_COMMAND;
        bus->word.began = link->sim->now;
        return;
    }
    word_shift(&bus->word, bus_level(bus, PIN_DATA));
    Word word = bus->word;
    if (state->phase == FOUR_WIRE_ID && word.bits == FRAME_ID_BITS) {
        take_id(bus, link);
    } else if (state->phase == FOUR_WIRE_COMMAND && word.bits == FRAME_COMMAND_BITS) {
        take_word(bus, link, TRAFFIC_COMMAND, (uint8_t)word.value);
        state->phase = FOUR_WIRE_SPARE_BIT;
    } else if (state->phase == FOUR_WIRE_ADDRESS && word.bits == FRAME_ADDRESS_BITS) {
        take_word(bus, link, TRAFFIC_ADDRESS, (uint8_t)word.value);
        state->phase = FOUR_WIRE_DATA;
        state->address = (uint8_t)word.value;
    } else if (state->phase == FOUR_WIRE_DATA && word.bits == FRAME_CELL_BITS) {
        uint8_t cell = reverse_bits(word.value, FRAME_CELL_BITS);
        if (state->access == ACCESS_WRITE) {
            transfer_write(bus, link, cell);
            state->cells++;
            state->last_cell = cell;
        } else {
            refuse_write_in_read_frame(bus, link->sim);
        }
        finish_word(bus, link, TRAFFIC_WRITE, cell);
    }
}

static void give_bit(Bus *bus, const BusLink *link)
{
    Word *read = &bus->four_wire.read;
    if (read->bits == 0) {
        read->began = link->sim->now;
        transfer_read(bus, link);
    }
    if (bus->selected) {
        Drive drive = bit_at(bus->cell.value, read->bits) ? DRIVE_HIGH : DRIVE_LOW;
        output_answer(bus, link->sim, drive, link->sim->now);
    }
}

static void finish_given_bit(Bus *bus, const BusLink *link)
{
    FourWire *state = &bus->four_wire;
    /* A simulator may record the pin's output latch even while the pin is an input. */
    bool from_model =
        link->sim->source != SOURCE_LIVE && !sim_wire_has_answers(link->sim) && bus->selected;
    word_shift(&state->read,
               from_model ? bus->output.next == DRIVE_HIGH : bus_level(bus, PIN_DATA));
    if (state->read.bits < FRAME_CELL_BITS) {
        return;
    }
    transfer_report_read(bus, link,
                         (Traffic){.begin = state->read.began,
                                   .end = link->sim->now,
                                   .value = reverse_bits(state->read.value, FRAME_CELL_BITS),
                                   .bits = FRAME_CELL_BITS,
                                   .ack = true});
    state->read = (Word){0};
    bus->word.began = link->sim->now;
    if (state->access == ACCESS_READ) {
        transfer_read_next(bus, link);
    }
}

/* ---- Frames ---- */

static void select_chip(Bus *bus, const BusLink *link, SimTime time)
{
    FourWire *state = &bus->four_wire;
    SimTime deselected = state->deselected;
    *state = (FourWire){.phase = FOUR_WIRE_ID,
                        .write_clock = NO_EDGES,
                        .read_clock = NO_EDGES,
                        .data_changed = TIME_LONG_AGO,
                        .hold_from = TIME_LONG_AGO};
    transfer_open(bus, link, time);
    transfer_measure(bus, link->sim, TIMING_CS_PULSE, deselected, time);
}

/* A note, because SPI hosts pad every frame to whole bytes. */
static Finding *note_partial(Sim *sim, int chip)
{
    Finding *finding = sim_raise(sim, RULE_BUS_PARTIAL, chip);
    finding_grade(finding, SEVERITY_NOTE);
    return finding;
}

/* An SPI host pads a write of an even number of cells with seven bits, of which four are a cell. */
static bool last_cell_may_be_padding(const Bus *bus)
{
    const unsigned spare_bits = 3;
    const FourWire *state = &bus->four_wire;
    unsigned last_seven = (unsigned)state->last_cell << spare_bits | bus->word.value;
    return state->cells > 1 && state->cells % 2 == 1 && bus->word.bits == spare_bits &&
           (last_seven == 0 || last_seven == 0x7F);
}

static void explain_spare_bits(Bus *bus, Sim *sim, unsigned bits)
{
    const FourWire *state = &bus->four_wire;
    Finding *finding = note_partial(sim, bus->addressed);
    finding_describe(finding, "/CS rose with %u spare bit%s, which the chip dropped", bits,
                     plural(bits));
    finding_advise(finding,
                   "Spare bits do nothing, but four or more of padding after a write are "
                   "a real cell. If these are not padding, count the bits: 3 of ID, then 9 "
                   "a command, or 6 of address and 4 a cell.");
    if (bus->warned_of_padding || !last_cell_may_be_padding(bus)) {
        return;
    }
    /* This matters more than whatever the finding said before. */
    bus->warned_of_padding = true;
    finding = findings_get(&sim->findings, RULE_BUS_PARTIAL, bus->addressed);
    if (finding && finding->severity == SEVERITY_NOTE) {
        unsigned address = (state->address + state->cells - 1) % (1U << FRAME_ADDRESS_BITS);
        finding->time = sim->now;
        finding->transfer = sim->transfer;
        finding_describe(finding,
                         "A write ended in seven %s. If they are padding, the first four wrote %X "
                         "to the real cell at %02XH; the chip dropped only 3 spare bits",
                         state->last_cell ? "ones" : "zeros", state->last_cell, address);
        finding_advise(finding, "Write an odd number of cells in a frame, so that there are only 3 "
                                "bits of padding, or fill the padding with the next cell's value.");
    }
}

static void drop_unfinished_word(Bus *bus, const BusLink *link)
{
    Word word = bus->word.bits > 0 ? bus->word : bus->four_wire.read;
    if (word.bits == 0 || bus->four_wire.phase == FOUR_WIRE_IGNORING) {
        return;
    }
    if (bus->selected) {
        explain_spare_bits(bus, link->sim, word.bits);
    }
    transfer_report_partial(bus, link, word, link->sim->now);
}

static void deselect_chip(Bus *bus, const BusLink *link)
{
    FourWire *state = &bus->four_wire;
    SimTime now = link->sim->now;
    bool was_frame = bus->announced;
    if (was_frame) {
        SimTime last_rise = time_max(state->write_clock.rose, state->read_clock.rose);
        transfer_measure(bus, link->sim, TIMING_CS_HOLD, last_rise, now);
        drop_unfinished_word(bus, link);
        transfer_report(bus, link, (Traffic){.kind = TRAFFIC_STOP, .begin = now, .end = now});
    }
    output_let_go(bus, link->sim);
    transfer_close(bus, link);
    *state = (FourWire){.deselected = was_frame ? now : TIME_LONG_AGO};
}

/* Returns whether the clock edge now arriving opens a frame. */
static bool resolve_doubt(Bus *bus, const BusLink *link)
{
    FourWire *state = &bus->four_wire;
    if (state->skipped_edges == 0 && link->sim->now - bus->started >= PAUSE_BEFORE_A_FRAME) {
        select_chip(bus, link, bus->started);
        return true;
    }
    if (++state->skipped_edges <= MOST_SET_UP_EDGES) {
        return false;
    }
    state->phase = FOUR_WIRE_IDLE;
    if (bus->target_count > 0) {
        Finding *finding = note_partial(link->sim, 0);
        finding_describe(finding, "The recording starts inside a frame, which was skipped");
        finding_advise(finding, "If that frame matters, start recording before /CS falls.");
    }
    return false;
}

/* ---- Edges ---- */

/* With no chip on the bus, one that has every pin and no limits. */
static const TimingTable *table_of(const Bus *bus)
{
    static const TimingTable none = {.levels = NULL};
    return bus->target_count > 0 ? bus->targets[0].timing.table : &none;
}

/* /WR rests high while /RD reads, which is no pulse. */
static void time_long_pulse(Bus *bus, Sim *sim, TimingParameter parameter, SimTime from)
{
    SimTime most = table_of(bus)->limits[parameter].most;
    if (most != 0 && sim->now - from > most && from > bus->four_wire.read_clock.fell &&
        bus->judged != NO_CHIP) {
        timing_judge_long(&bus->targets[0].timing, sim, 0,
                          (TimingMeasurement){parameter, sim->now - from, sim->now});
    }
}

/* At a frame's first rising clock edge. Firmware that makes its pins outputs pulls them all low in
 * a moment, and then waits: that fall of the clock begins no bit. */
static void time_cs_setup(Bus *bus, Sim *sim, SimTime fell)
{
    bool to_rise = table_of(bus)->cs_setup_to_rise || sim->now - fell > LONGEST_FIRST_PULSE;
    transfer_measure(bus, sim, TIMING_CS_SETUP, bus->started, to_rise ? sim->now : fell);
}

static void time_clock(Bus *bus, Sim *sim, ClockEdges *clock, TimingParameter period, bool rises)
{
    FourWire *state = &bus->four_wire;
    if (!state->clocked) {
        state->clocked = true;
        bus->word.began = sim->now;
    }
    if (rises && !state->set_up) {
        state->set_up = true;
        time_cs_setup(bus, sim, clock->fell);
    }
    bool reads = period == TIMING_READ_PERIOD;
    if (rises) {
        transfer_measure(bus, sim, reads ? TIMING_READ_LOW : TIMING_CLOCK_LOW, clock->fell,
                         sim->now);
        transfer_measure(bus, sim, period, clock->rose, sim->now);
        clock->rose = sim->now;
    } else {
        transfer_measure(bus, sim, reads ? TIMING_READ_HIGH : TIMING_CLOCK_HIGH, clock->rose,
                         sim->now);
        clock->fell = sim->now;
    }
}

static void write_clock_moves(Bus *bus, const BusLink *link, bool rises)
{
    FourWire *state = &bus->four_wire;
    Sim *sim = link->sim;
    time_long_pulse(bus, sim, rises ? TIMING_CLOCK_LOW : TIMING_CLOCK_HIGH,
                    rises ? state->write_clock.fell : state->write_clock.rose);
    time_clock(bus, sim, &state->write_clock, TIMING_CLOCK_PERIOD, rises);
    if (rises) {
        transfer_measure(bus, sim, TIMING_DATA_SETUP, state->data_changed, sim->now);
        state->hold_from = sim->now;
        if (state->phase != FOUR_WIRE_IGNORING) {
            take_bit(bus, link);
        }
    } else {
        /* ASSUMED: the chip holds a bit until the next falling edge of either clock. */
        output_let_go(bus, sim);
        state->read = (Word){0};
    }
}

static void read_clock_moves(Bus *bus, const BusLink *link, bool rises)
{
    FourWire *state = &bus->four_wire;
    bool gave_bit = state->read_clock.fell >= state->write_clock.rose;
    time_clock(bus, link->sim, &state->read_clock, TIMING_READ_PERIOD, rises);
    if (state->phase != FOUR_WIRE_DATA) {
        return;
    }
    if (!rises) {
        state->hold_from = TIME_LONG_AGO;
        give_bit(bus, link);
    } else if (gave_bit) {
        finish_given_bit(bus, link);
    }
}

void four_wire_edge(Bus *bus, const BusLink *link, Pin pin, bool by_host)
{
    FourWire *state = &bus->four_wire;
    bool rises = bus_level(bus, pin);
    if (pin == PIN_RD && table_of(bus)->write_only) {
        return;
    }
    if (pin == PIN_CS) {
        rises ? deselect_chip(bus, link) : select_chip(bus, link, link->sim->now);
    } else if (state->phase == FOUR_WIRE_IDLE || (state->phase == FOUR_WIRE_UNSURE &&
                                                  (pin == PIN_DATA || !resolve_doubt(bus, link)))) {
        return;
    } else if (pin == PIN_WR) {
        write_clock_moves(bus, link, rises);
    } else if (pin == PIN_RD) {
        read_clock_moves(bus, link, rises);
    } else if (by_host) {
        transfer_measure(bus, link->sim, TIMING_DATA_HOLD, state->hold_from, link->sim->now);
        state->hold_from = TIME_LONG_AGO;
        state->data_changed = link->sim->now;
    }
}
