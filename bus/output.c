#include "bus/output.h"

static const TimingChecker *answering_chip(const Bus *bus)
{
    return &bus->targets[bus->addressed == NO_CHIP ? 0 : bus->addressed].timing;
}

static SimTime output_delay(const Bus *bus)
{
    const TimingChecker *checker = answering_chip(bus);
    return checker->table->output_delay[checker->column];
}

void output_check_read(const Bus *bus, Sim *sim)
{
    const BusOutput *output = &bus->output;
    if (!output->answering || output->sampled >= output->valid) {
        return;
    }
    SimTime waited = time_max(output->sampled - output->asked, 0);
    SimTime needed = output->valid - output->asked;
    Finding *finding = findings_raise(&sim->findings, RULE_TIMING_READ_EARLY, bus->addressed,
                                      output->sampled, sim->transfer);
    if (!finding) {
        finding = findings_if_worse(&sim->findings, RULE_TIMING_READ_EARLY, bus->addressed,
                                    (double)waited / TIME_NS, (double)needed / TIME_NS);
        if (!finding) {
            return;
        }
    }
    finding_measure(finding, (double)waited / TIME_NS, (double)needed / TIME_NS, "ns");
    finding_describe(finding, "%s was read %s after the clock fell; it is valid only after %s (%s)",
                     pin_label(protocol_data(bus->protocol)), time_text(waited).text,
                     time_text(needed).text, answering_chip(bus)->table->output_symbol);
}

static void change(Bus *bus, Sim *sim, BusOutput next)
{
    output_check_read(bus, sim);
    bool moves = next.next != bus->output.next;
    bus->output = next;
    if (moves && !sim_wire_has_answers(sim)) {
        events_schedule(&sim->events, EVENT_CHIP_OUTPUT, time_max(next.valid, sim->now));
    }
}

void output_answer(Bus *bus, Sim *sim, Drive drive, SimTime asked)
{
    change(bus, sim, (BusOutput){drive, true, asked, asked + output_delay(bus), TIME_NEVER});
}

void output_release(Bus *bus, Sim *sim, SimTime asked)
{
    if (bus->output.answering) {
        change(bus, sim,
               (BusOutput){DRIVE_RELEASE, false, asked, asked + output_delay(bus), TIME_NEVER});
    }
}

void output_let_go(Bus *bus, Sim *sim)
{
    if (bus->output.answering) {
        change(bus, sim, (BusOutput){DRIVE_RELEASE, false, sim->now, sim->now, TIME_NEVER});
    }
}
