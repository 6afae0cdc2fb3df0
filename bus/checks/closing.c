#include "bus/checks/closing.h"

#include "bus/checks/electrical.h"
#include "bus/checks/missed_stop.h"
#include "bus/output.h"

void bus_conclude(const Bus *bus, Sim *sim)
{
    if (bus->target_count == 0) {
        return;
    }
    output_check_read(bus, sim);
    missed_stop_conclude(bus, sim);
    electrical_conclude(bus, sim);
    check_swapped(bus, sim);
    check_stuck(bus, sim);
    check_silent(bus, sim);
    for (int chip = 0; chip < bus->target_count; chip++) {
        check_reached(bus, sim, chip);
    }
}
