/* What makes the host as forgiving as an MCU, before setup(). */

#include "hosts/arduino/mcu.h"

#include <Arduino.h>
#include <link.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <unistd.h>

using namespace segsim_arduino;

/* Sketches stop with `while (true);`, and wait for an interrupt in loops that call nothing. No
 * simulated time would pass there, so a timer of the processor time used lets it pass. That much
 * work would keep a real MCU busy for longer still. */
constexpr suseconds_t SPIN_CHECK_US = 50000;
constexpr uint64_t SPIN_NS = NS_PER_S;

static void end_any_spin(int)
{
    if (!Busy::ever && Busy::depth == 0) {
        segsim_bridge_remark(mcu().chip, "the sketch sat in a loop that calls nothing; time went "
                                         "on a second at a time");
        pass(SPIN_NS);
    }
    Busy::ever = false;
}

static void watch_for_spins()
{
    struct sigaction action = {};
    action.sa_handler = end_any_spin;
    action.sa_flags = SA_RESTART;
    sigaction(SIGVTALRM, &action, nullptr);
    const itimerval period = {{0, SPIN_CHECK_US}, {0, SPIN_CHECK_US}};
    setitimer(ITIMER_VIRTUAL, &period, nullptr);
}

/* An AVR's string literals are in RAM, and sketches write into them. The program comes first. */
static int unprotect_literals(dl_phdr_info *program, size_t, void *)
{
    const auto page = static_cast<uintptr_t>(sysconf(_SC_PAGESIZE));
    for (int i = 0; i < program->dlpi_phnum; i++) {
        const auto &segment = program->dlpi_phdr[i];
        uintptr_t address = program->dlpi_addr + segment.p_vaddr;
        if (segment.p_type == PT_LOAD && segment.p_flags == PF_R) {
            /* NOLINTNEXTLINE(performance-no-int-to-ptr): the loader gives a number */
            mprotect(reinterpret_cast<void *>(address - address % page),
                     segment.p_memsz + address % page, PROT_READ | PROT_WRITE);
        }
    }
    return 1;
}

void segsim_arduino::start()
{
    dl_iterate_phdr(unprotect_literals, nullptr);
    watch_for_spins();
}
