/* What makes the host as forgiving as an MCU, before setup(). */

#include "hosts/arduino/board.h"

#include <Arduino.h>
#include <link.h>
#include <sys/mman.h>
#include <unistd.h>

using namespace segsim_arduino;

/* Sketches stop with `while (true);`, and wait for an interrupt in loops that call nothing. */
static void pass_for_spin(McuTime duration)
{
    segsim_mcu_remark(
        "the sketch sat in a loop that calls nothing; time went on a second at a time");
    pass(duration);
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
    segsim_mcu_take_stdout();
    segsim_mcu_watch_for_spins(pass_for_spin);
}
