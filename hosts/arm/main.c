/* segsim-arm FILE: runs a Cortex-M binary against the chip of the `segsim run` that started it. */

#include "hosts/arm/machine.h"

#include <inttypes.h>
#include <stdio.h>

static Program program;

static int pin_number(const char *name)
{
    int pin = segsim_mcu_port_pin_number(name);
    for (const BlockRow *row = program.part.family->blocks; pin >= 0 && row->name; row++) {
        if (row_is_port(row) && port_number(row) == (unsigned)pin / MCU_PORT_PINS) {
            return pin;
        }
    }
    return MCU_NO_PIN;
}

static bool load(const char *path, const char *part_name, Error *error)
{
    Part part;
    Input *input = part_find(part_name, &part, error) ? input_open(path, error) : NULL;
    if (!input) {
        return false;
    }
    bool good = program_read(&program, &part, input, error);
    input_close(input);
    return good;
}

int main(int argc, char **argv)
{
    static Machine machine;
    static char advice[64];
    Error error;
    McuOptions options = segsim_mcu_open(MCU_EMULATED);
    if (!load(argc > 1 ? argv[1] : "", options.name, &error)) {
        segsim_mcu_give_up("%s", error.text);
    }
    snprintf(advice, sizeof advice, "pin of the %s; write one like PB12", program.part.title);
    segsim_mcu_connect(
        &(McuPinNames){pin_number, segsim_mcu_port_pin_name, advice, MCU_NO_PIN, MCU_NO_PIN});
    if (!machine_build(&machine, &program, options.hertz, &error)) {
        segsim_mcu_give_up("%s", error.text);
    }
    if (program.start != FLASH_AT) {
        segsim_mcu_remark("assumed: a boot loader starts it at 0x%08" PRIX32, program.start);
    }
    machine_run(&machine);
}
