#include "bus/transfer.h"

#include "bus/checks/electrical.h"
#include "bus/output.h"

static bool is_selected(const Bus *bus, int chip)
{
    return bus->selected >> chip & 1U;
}

void transfer_open(Bus *bus, const BusLink *link, SimTime time)
{
    bus->started = time;
    bus->word = (Word){.began = time};
    bus->held_count = 0;
    link->sim->transfer = bus->transfers + 1;
}

void transfer_close(Bus *bus, const BusLink *link)
{
    output_release(bus, link->sim, link->sim->now);
    if (bus->announced && (bus->lines.modelled || bus->lines.measured)) {
        electrical_judge(bus, link->sim);
    }
    for (int chip = 0; chip < bus->target_count; chip++) {
        if (is_selected(bus, chip)) {
            link->ops->stop(link->chips, chip, link->sim);
        }
    }
    bus->announced = false;
    bus->selected = 0;
    bus->addressed = bus->judged = NO_CHIP;
    bus->device = NO_DEVICE;
    link->sim->transfer = 0;
    sim_forget_meaning(link->sim);
}

static void bring_in(Bus *bus, const BusLink *link, int chip, Access access, SimTime began)
{
    Answer answer = link->ops->start(link->chips, chip, link->sim, access, began);
    bus->targets[chip].reached |= answer != ANSWER_WRITE_ONLY;
    bus->selected |= (unsigned)(answer == ANSWER_YES) << chip;
    if (bus->addressed == NO_CHIP) {
        bus->addressed = bus->last_addressed = chip;
        bus->targets[chip].quickest_byte = TIME_NEVER;
    }
    if (bus->judged == NO_CHIP && answer != ANSWER_NOT_READY &&
        source_is_timed(link->sim->source)) {
        bus->judged = chip;
    }
}

void transfer_announce(Bus *bus, const BusLink *link, unsigned candidates, Access access,
                       SimTime began)
{
    bus->transfers++;
    bus->announced = true;
    transfer_report(bus, link,
                    (Traffic){.kind = TRAFFIC_START, .begin = bus->started, .end = bus->started});
    for (int chip = 0; chip < bus->target_count && !bus->absent; chip++) {
        if (candidates >> chip & 1U) {
            bring_in(bus, link, chip, access, began);
        }
    }
    for (unsigned i = 0; i < bus->held_count && bus->judged != NO_CHIP; i++) {
        timing_judge(&bus->targets[bus->judged].timing, link->sim, bus->judged, bus->held[i]);
    }
}

bool transfer_write(Bus *bus, const BusLink *link, uint8_t value)
{
    const TargetOps *ops = link->ops;
    bool acknowledged = false;
    for (int chip = 0; bus->selected >> chip; chip++) {
        if (is_selected(bus, chip)) {
            ops->write(link->chips, chip, link->sim, value);
            acknowledged |= !ops->acknowledges || ops->acknowledges(link->chips, chip);
        }
    }
    return acknowledged;
}

bool transfer_write_half(Bus *bus, const BusLink *link, uint8_t nibble)
{
    bool stored = false;
    for (int chip = 0; bus->selected >> chip; chip++) {
        if (is_selected(bus, chip)) {
            stored |= link->ops->write_half(link->chips, chip, link->sim, nibble);
        }
    }
    return stored;
}

void transfer_read(Bus *bus, const BusLink *link)
{
    bool from_device = bus->device != NO_DEVICE;
    bus->cell = (Cell){from_device ? device_byte(&bus->devices.list[bus->device]) : UINT8_MAX, 0};
    for (int chip = 0; bus->selected >> chip; chip++) {
        if (is_selected(bus, chip)) {
            Cell cell = link->ops->read(link->chips, chip, link->sim);
            bus->cell.value &= cell.value;
            bus->cell.undefined |= cell.undefined;
        }
    }
}

void transfer_read_next(Bus *bus, const BusLink *link)
{
    for (int chip = 0; bus->selected >> chip; chip++) {
        if (is_selected(bus, chip)) {
            link->ops->read_next(link->chips, chip);
        }
    }
}

void transfer_report_read(Bus *bus, const BusLink *link, Traffic traffic)
{
    Sim *sim = link->sim;
    traffic.kind = TRAFFIC_READ;
    if (bus->selected && !sim_wire_has_answers(sim)) {
        traffic.undefined = bus->cell.undefined;
    } else if (bus->selected && (traffic.value ^ bus->cell.value) & ~bus->cell.undefined) {
        int digits = traffic.bits / 4;
        finding_describe(sim_raise(sim, RULE_BUS_MISMATCH, bus->addressed),
                         "The capture reads %0*X where the model's RAM holds %0*X", digits,
                         traffic.value, digits, bus->cell.value);
    }
    transfer_report(bus, link, traffic);
}

void transfer_report(Bus *bus, const BusLink *link, Traffic traffic)
{
    traffic.transfer = bus->transfers;
    traffic.chip = bus->addressed;
    traffic.meaning = link->sim->meaning;
    traffic.has_cell = link->sim->has_cell;
    traffic.cell = link->sim->cell;
    link->listen(link->listener, &traffic);
    sim_forget_meaning(link->sim);
}

void transfer_report_partial(Bus *bus, const BusLink *link, Word word, SimTime end)
{
    transfer_report(bus, link,
                    (Traffic){.kind = TRAFFIC_PARTIAL,
                              .begin = word.began,
                              .end = end,
                              .value = (uint8_t)word.value,
                              .bits = (uint8_t)word.bits});
}
