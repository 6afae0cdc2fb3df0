#include "bus/output.h"

/* ASSUMED: other devices are quick, so that they are never the cause of a finding. */
#define DEVICE_DELAY (100 * TIME_NS)

static SimTime output_delay(const Bus *bus)
{
    if (bus->addressed == NO_CHIP) {
        return DEVICE_DELAY;
    }
    const TimingChecker *checker = &bus->targets[bus->addressed].timing;
    return checker->table->output_delay[checker->column];
}

void output_check_read(const Bus *bus, Sim *sim)
{
    const BusOutput *output = &bus->output;
    if (!output->answering || output->sampled >= output->valid || bus->addressed == NO_CHIP) {
        return;
    }
    const TimingTable *table = bus->targets[bus->addressed].timing.table;
    SimTime waited = time_max(output->sampled - output->asked, 0);
    SimTime needed = output->valid - output->asked;
    bool sure = waited + sim_doubt(sim, output->asked, output->sampled) < needed;
    Rule rule = sure ? RULE_TIMING_READ_EARLY : RULE_TIMING_UNRESOLVED;
    Finding *finding =
        findings_raise(&sim->findings, rule, bus->addressed, output->sampled, sim->transfer);
    if (!finding && sure) {
        finding = findings_if_worse(&sim->findings, rule, bus->addressed, (double)waited / TIME_NS,
                                    (double)needed / TIME_NS);
    }
    if (!finding) {
        return;
    }
    finding_measure(finding, (double)waited / TIME_NS, (double)needed / TIME_NS, "ns");
    finding_describe(finding,
                     "%s was read %s after the clock fell; it is valid only after %s (%s)%s",
                     pin_label(protocol_data(bus->protocol)), time_text(waited).text,
                     time_text(needed).text, table->output_symbol,
                     sure ? "" : ", but the MCU's speed is an estimate, so it may be fine");
    if (sure && (table->assumed || table->output_assumed)) {
        finding_grade(finding, SEVERITY_WARNING);
    }
    finding_advise(finding, "%s", rule_info(RULE_TIMING_READ_EARLY)->hint);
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
