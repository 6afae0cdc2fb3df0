#include "board/board.h"

#include <stdio.h>

BoardConfig board_config_for(const ChipModel *model)
{
    return (BoardConfig){.protocol = model->protocol,
                         .chip_count = 1,
                         .chips = {{.model = model}},
                         .vdd = model->power.default_vdd};
}

static bool is_outside(double value, double least, double most)
{
    return value != 0 && !(value >= least && value <= most);
}

/* Wide enough for any board, and narrow enough to catch a missing unit. */
static bool wiring_problem(Wiring wiring, char *problem, size_t size)
{
    if (is_outside(volts(wiring.host_volts), 0.5, 30)) {
        snprintf(problem, size, "host_volts is from 0.5 to 30 V, not %g V",
                 volts(wiring.host_volts));
    } else if (is_outside(wiring.pullup, 10, 10e6)) {
        snprintf(problem, size, "a pull-up is from 10 ohms to 10M, such as 4.7k; not %g ohms",
                 wiring.pullup);
    } else if (is_outside(wiring.capacitance, 0.099e-12, 1.001e-6)) {
        snprintf(problem, size,
                 "a line's capacitance is from 0.1pF to 1uF, such as 100pF; not %g F",
                 wiring.capacitance);
    } else {
        return false;
    }
    return true;
}

static bool device_problem(const BoardConfig *config, size_t index, char *problem, size_t size)
{
    unsigned address = config->devices.list[index].address;
    if (address > 0x7F) {
        snprintf(problem, size, "a device's address has seven bits; for 0x%02X try 0x%02X", address,
                 address >> 1);
        return true;
    }
    if (devices_find(&config->devices, address) != (int)index) {
        snprintf(problem, size, "two devices have the address 0x%02X", address);
        return true;
    }
    for (size_t i = 0; i < config->chip_count; i++) {
        const ChipModel *model = config->chips[i].model;
        if (model->protocol == PROTOCOL_I2C && (model->address | config->chips[i].sa0) == address) {
            snprintf(problem, size,
                     "0x%02X is the %s's own address, so no other device can have it", address,
                     model->title);
            return true;
        }
    }
    return false;
}

const char *board_config_problem(const BoardConfig *config, char *problem, size_t size)
{
    bool any_oscin = false;
    for (size_t i = 0; i < config->chip_count; i++) {
        const ChipConfig *chip = &config->chips[i];
        const ChipModel *model = chip->model;
        any_oscin |= model->has_oscin;
        if (config->chip_count > 1 && model->protocol != PROTOCOL_I2C) {
            snprintf(problem, size, "the %s has no address, so it cannot share a bus",
                     model->title);
        } else if (config->has_vlcd && model->power.vlcd == VLCD_NONE) {
            snprintf(problem, size,
                     "the %s has no VLCD pin; its control byte sets the drive voltage",
                     model->title);
        } else if (!chip_config_problem(chip, config->vdd, problem, size)) {
            continue;
        }
        return problem;
    }
    if (config->oscin != 0 && config->chip_count > 0 && !any_oscin) {
        snprintf(problem, size, "the %s has no external clock pin", config->chips[0].model->title);
        return problem;
    }
    for (size_t i = 0; i < config->devices.count; i++) {
        if (device_problem(config, i, problem, size)) {
            return problem;
        }
    }
    return wiring_problem(config->wiring, problem, size) ? problem : NULL;
}
