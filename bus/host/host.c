#include "bus/host/port.h"

/* Fast-mode I2C needs SCL low for 1.3 of its 2.5 us. */
enum { I2C_LOW_PARTS = 13, I2C_PERIOD_PARTS = 25 };

/* The VK0256C's pulse widths are its half periods rounded up to this. */
#define FOUR_WIRE_GRAIN (10 * TIME_NS)

void host_init(Host *host, HostPort port, Protocol protocol)
{
    *host = (Host){.port = port, .protocol = protocol, .quiet_since = TIME_LONG_AGO};
    host_set_clock(host, HOST_DEFAULT_CLOCK);
}

static SimTime round_up(SimTime time, SimTime grain)
{
    return (time + grain - 1) / grain * grain;
}

void host_set_clock(Host *host, Frequency clock)
{
    /* Whole nanoseconds survive a trip through a VCD file. */
    SimTime period = round_up(frequency_period(clock), TIME_NS);
    if (host->protocol == PROTOCOL_I2C) {
        host->low = round_up(scale_up(period, I2C_LOW_PARTS, I2C_PERIOD_PARTS), TIME_NS);
        host->high = time_max(period - host->low, TIME_NS);
    } else {
        SimTime grain = host->protocol == PROTOCOL_FOUR_WIRE ? FOUR_WIRE_GRAIN : TIME_NS;
        host->low = host->high = round_up(period / 2, grain);
    }
}

void host_note_raw_edge(Host *host)
{
    host->holds_bus = false;
    host->quiet_since = host->port.now(host->port.context);
}

void host_keep_distance(const Host *host)
{
    SimTime quiet_for = host->port.now(host->port.context) - host->quiet_since;
    SimTime gap = time_max(host->low, host->port.least_gap);
    if (quiet_for < gap) {
        delay(host, gap - quiet_for);
    }
}

void host_rest(Host *host)
{
    host_note_raw_edge(host);
    delay(host, host->low);
}
