/* From the nets to the protocol decoders: the order of edges, the input filter and contention. */

#include "bus/bus.h"

#include "bus/checks/electrical.h"
#include "bus/four_wire.h"
#include "bus/output.h"
#include "bus/transfer.h"
#include "bus/two_wire.h"

#include <string.h>

void bus_init(Bus *bus, Protocol protocol, Wiring wiring, const Devices *devices)
{
    *bus = (Bus){.protocol = protocol,
                 .pins = protocol_pins(protocol),
                 .devices = *devices,
                 .wire = ALL_PINS,
                 .levels = ALL_PINS,
                 .output = {.next = DRIVE_RELEASE},
                 .addressed = NO_CHIP,
                 .judged = NO_CHIP,
                 .device = NO_DEVICE,
                 .last_addressed = NO_CHIP,
                 .bytes_before_nack = -1,
                 .first_edge = TIME_NEVER,
                 .opening = {1, {ALL_PINS}}};
    lines_init(&bus->lines, protocol, wiring);
    two_wire_reset(bus);
    four_wire_reset(bus, 0);
}

void bus_attach(Bus *bus, const char *title, uint8_t address, int subaddress,
                const TimingTable *table, Sim *sim)
{
    int chip = bus->target_count++;
    bus->targets[chip] = (BusTarget){
        .title = title, .address = address, .subaddress = subaddress, .quickest_byte = TIME_NEVER};
    timing_init(&bus->targets[chip].timing, table, bus->protocol);
    for (int other = 0; other < chip; other++) {
        const BusTarget *rival = &bus->targets[other];
        bool cascade = subaddress != NO_SUBADDRESS && rival->subaddress != NO_SUBADDRESS;
        if (rival->address != address || (cascade && rival->subaddress != subaddress)) {
            continue;
        }
        Finding *finding = sim_raise(sim, RULE_BUS_ADDRESS_CLASH, chip);
        finding_describe(finding, "Chip %d (%s) and chip %d (%s) both answer address 0x%02X%s",
                         other, rival->title, chip, title, address,
                         cascade ? ", with the same subaddress" : "");
        if (cascade) {
            finding_advise(finding, "Strap A0 to A2 or SA0 differently on each chip, and say so "
                                    "with `subaddress` or `sa0`.");
        }
        break;
    }
}

bool bus_is_chip(const Bus *bus, unsigned address)
{
    return bus->protocol == PROTOCOL_I2C && bus_chips_at(bus, address) != 0;
}

void bus_set_supply(Bus *bus, Millivolts vdd)
{
    /* ASSUMED: chips that share a bus share the widest of their filters. */
    bus->filter = 0;
    const LevelTable *levels[MAX_CHIPS];
    for (int chip = 0; chip < bus->target_count; chip++) {
        TimingChecker *checker = &bus->targets[chip].timing;
        timing_set_supply(checker, vdd);
        bus->filter = time_max(bus->filter, checker->table->spike_filter[checker->column]);
        levels[chip] = checker->table->levels;
    }
    lines_set_supply(&bus->lines, vdd, levels, bus->target_count);
}

/* ---- The input filter ---- */

static void pass_edge(Bus *bus, const BusLink *link, Pin pin, SimTime time, bool by_host)
{
    bus->levels ^= PIN_BIT(pin);
    if (pin == PIN_SCL) {
        two_wire_clock(bus, link, time);
    } else if (pin == PIN_SDA) {
        two_wire_data(bus, link, time, by_host);
    } else {
        four_wire_edge(bus, link, pin, by_host);
    }
}

static bool glitch_matters(const Bus *bus, const Sim *sim, Pin pin, SimTime width)
{
    bool another_devices = bus->announced && bus->judged == NO_CHIP;
    bool handover = pin == PIN_SDA && sim_wire_has_answers(sim) && two_wire_changing_hands(bus);
    /* Two writes to a pin with no time between them are how firmware sets it up. */
    bool instant = width == 0 && !(pin == PIN_SCL && bus->announced);
    return !another_devices && !handover && !instant && bus->targets[0].timing.vdd > 0;
}

static void swallow_pulse(Bus *bus, Sim *sim, Pin pin, bool by_host)
{
    SimTime began = bus->filtering[pin].time;
    SimTime width = sim->now - began;
    if (!by_host || !bus->filtering[pin].by_host || !glitch_matters(bus, sim, pin, width)) {
        return;
    }
    int chip = bus->judged == NO_CHIP ? 0 : bus->judged;
    Finding *finding = findings_raise(&sim->findings, RULE_BUS_GLITCH, chip, began, sim->transfer);
    if (!finding) {
        finding = findings_get(&sim->findings, RULE_BUS_GLITCH, chip);
        if (!finding || (double)width / TIME_NS <= finding->measured) {
            return;
        }
    }
    finding_measure(finding, (double)width / TIME_NS, (double)bus->filter / TIME_NS, "ns");
    finding_describe(finding, "A %s pulse of %s on %s was swallowed by the input filter (tSP %s)",
                     bus_level(bus, pin) ? "low" : "high", time_text(width).text, pin_label(pin),
                     time_text(bus->filter).text);
}

static void wire_moves(Bus *bus, const BusLink *link, Pin pin, bool by_host)
{
    Sim *sim = link->sim;
    bus->wire ^= PIN_BIT(pin);
    if (bus->filter == 0) {
        pass_edge(bus, link, pin, sim->now, by_host);
        return;
    }
    EventKind event = pin == PIN_SCL ? EVENT_SCL_FILTERED : EVENT_SDA_FILTERED;
    if (events_pending(&sim->events, event)) {
        events_cancel(&sim->events, event);
        swallow_pulse(bus, sim, pin, by_host);
    } else {
        bus->filtering[pin].time = sim->now;
        bus->filtering[pin].by_host = by_host;
        events_schedule(&sim->events, event, sim->now + bus_filter_lag(bus));
    }
}

/* ---- The nets ---- */

/* For lines whose wiring is given. A pin's drivers have just changed. */
static void follow_line(Bus *bus, const BusLink *link, Pin pin, bool by_host)
{
    Sim *sim = link->sim;
    if (sim->nets.rising & sim->nets.host.low & PIN_BIT(pin) & ~DATA_LINES) {
        electrical_lost_pulse(bus, sim, pin);
    }
    lines_follow(&bus->lines, sim, pin, by_host);
    if ((nets_levels(&sim->nets) ^ bus->wire) & PIN_BIT(pin)) {
        wire_moves(bus, link, pin, by_host);
    }
}

static void settle_output(Bus *bus, const BusLink *link)
{
    Nets *nets = &link->sim->nets;
    Pin data = protocol_data(bus->protocol);
    nets->chip = driver_with(nets->chip, data, bus->output.next);
    if (!(nets->host.low & PIN_BIT(data))) {
        bus->moved[data] = link->sim->now;
    }
    if (bus->lines.modelled) {
        follow_line(bus, link, data, false);
    } else if ((nets_levels(nets) ^ bus->wire) & PIN_BIT(data)) {
        wire_moves(bus, link, data, false);
    }
}

static void check_contention(const Bus *bus, Sim *sim)
{
    PinMask fighting = nets_fighting(&sim->nets);
    if (fighting && bus->output.answering && bus->addressed != NO_CHIP &&
        sim->source == SOURCE_LIVE) {
        bool host_high = fighting & sim->nets.host.high;
        finding_describe(sim_raise(sim, RULE_BUS_CONTENTION, bus->addressed),
                         "The host drives %s %s while the chip pulls it %s",
                         pin_label(protocol_data(bus->protocol)), host_high ? "high" : "low",
                         host_high ? "low" : "high");
    }
}

static void before_clock_edge(Bus *bus, const BusLink *link, Pin clock, bool rises)
{
    Sim *sim = link->sim;
    /* ASSUMED: however fast the host, the output is there when the clock rises. The speed is
     * reported as a timing error, and does not change what is sampled. */
    if (rises && events_pending(&sim->events, EVENT_CHIP_OUTPUT)) {
        events_cancel(&sim->events, EVENT_CHIP_OUTPUT);
        settle_output(bus, link);
    }
    if (clock == PIN_SCL || (clock == PIN_RD && rises)) {
        check_contention(bus, sim);
    }
}

static void move_pin(Bus *bus, const BusLink *link, Pin pin, Driver host)
{
    Sim *sim = link->sim;
    PinMask bit = PIN_BIT(pin);
    bool was_low = sim->nets.host.low & bit;
    bool moves = was_low != ((host.low & bit) != 0);
    if (moves && pin != PIN_SDA && pin != PIN_DATA) {
        before_clock_edge(bus, link, pin, was_low);
    }
    sim->nets.host.low = (sim->nets.host.low & ~bit) | (host.low & bit);
    sim->nets.host.high = (sim->nets.host.high & ~bit) | (host.high & bit);
    bool shows = moves && !(sim->nets.chip.low & bit);
    if (shows) {
        bus->edges[pin]++;
        bus->moved[pin] = sim->now;
    }
    if (bus->lines.modelled) {
        follow_line(bus, link, pin, true);
    } else if (shows) {
        wire_moves(bus, link, pin, true);
    }
}

static void move_pins(Bus *bus, const BusLink *link, PinMask pins, Driver host)
{
    for (; pins; pins &= pins - 1) {
        move_pin(bus, link, (Pin)__builtin_ctz(pins), host);
    }
}

void bus_drive(Bus *bus, const BusLink *link, Driver host)
{
    const PinMask data = DATA_LINES;
    const PinMask select = PIN_BIT(PIN_CS);
    Driver old = link->sim->nets.host;
    PinMask changed = ((old.low ^ host.low) | (old.high ^ host.high)) & bus->pins;
    if (bus->opening.count < OPENING_LENGTH && (old.low ^ host.low) & bus->pins) {
        bus->opening.levels[bus->opening.count++] = (uint8_t)(~host.low & ALL_PINS);
        bus->first_edge = time_min(bus->first_edge, link->sim->now);
    }
    if ((changed & (changed - 1)) == 0) {
        move_pins(bus, link, changed, host);
        return;
    }
    /* /CS comes before the clocks in Pin, so it falls first. */
    move_pins(bus, link, changed & host.low & ~data, host);
    move_pins(bus, link, changed & data, host);
    move_pins(bus, link, changed & ~host.low & ~data & ~select, host);
    move_pins(bus, link, changed & ~host.low & select, host);
}

/* That a prelude reached the chip must not hide that the recording does not. */
static void forget_answers(Bus *bus, SimTime now)
{
    for (int chip = 0; chip < bus->target_count; chip++) {
        bus->targets[chip].reached = false;
    }
    memset(bus->edges, 0, sizeof bus->edges);
    memset(bus->unanswered, 0, sizeof bus->unanswered);
    bus->earlier_transfers = bus->transfers;
    bus->first_edge = TIME_NEVER;
    bus->saw_ack = bus->saw_bad_id = bus->ignored_nack = bus->parks_clock = false;
    bus->stops = 0;
    bus->recording_since = now;
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        bus->moved[pin] = now;
    }
    bus->opening = (FirstLevels){1, {(uint8_t)bus->wire}};
}

void bus_preset(Bus *bus, const BusLink *link, Source source, PinMask levels)
{
    Sim *sim = link->sim;
    transfer_close(bus, link);
    events_cancel(&sim->events, EVENT_SCL_FILTERED);
    events_cancel(&sim->events, EVENT_SDA_FILTERED);
    events_cancel(&sim->events, EVENT_CHIP_OUTPUT);
    sim->nets = (Nets){.host = {.low = bus->pins & ~levels}};
    sim->source = source;
    lines_preset(&bus->lines, sim);
    bus->wire = bus->levels = nets_levels(&sim->nets);
    two_wire_reset(bus);
    four_wire_reset(bus, sim->now);
    forget_answers(bus, sim->now);
}

void bus_sample(Bus *bus, const Sim *sim, Pin pin)
{
    if (pin == protocol_data(bus->protocol)) {
        bus->output.sampled = sim->now;
    }
}

SimTime bus_polled_for(const Bus *bus)
{
    const TwoWire *state = &bus->two_wire;
    if (state->phase == TWO_WIRE_IDLE || bus->output.sampled == TIME_NEVER) {
        return 0;
    }
    SimTime moved = time_max(bus->started, time_max(state->clock.rose, state->clock.fell));
    return time_max(bus->output.sampled - moved, 0);
}

void bus_handle_event(Bus *bus, const BusLink *link, EventKind kind)
{
    if (kind == EVENT_CHIP_OUTPUT) {
        settle_output(bus, link);
    } else if (kind >= EVENT_RISEN) {
        Pin pin = (Pin)(kind - EVENT_RISEN);
        link->sim->nets.rising &= ~PIN_BIT(pin);
        wire_moves(bus, link, pin, bus->lines.each[pin].by_host);
    } else {
        Pin pin = kind == EVENT_SCL_FILTERED ? PIN_SCL : PIN_SDA;
        pass_edge(bus, link, pin, bus->filtering[pin].time, bus->filtering[pin].by_host);
    }
}

static void drop(Bus *bus, const BusLink *link, int chip)
{
    bus->selected &= ~(1U << chip);
    if (!transfer_is_answered(bus)) {
        bus->judged = NO_CHIP;
        output_let_go(bus, link->sim);
    }
}

void bus_set_powered(Bus *bus, const BusLink *link, int chip, bool powered)
{
    BusTarget *target = &bus->targets[chip];
    if (!powered) {
        drop(bus, link, chip);
    } else if (!target->powered) {
        target->powered_since = link->sim->now;
    }
    target->powered = powered;
}

void bus_set_absent(Bus *bus, const BusLink *link, bool absent)
{
    bus->absent = absent;
    for (int chip = 0; chip < bus->target_count && absent; chip++) {
        drop(bus, link, chip);
    }
}
