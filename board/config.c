#include "board/board.h"

#include <stdio.h>

BoardConfig board_config_for(const ChipModel *model)
{
    return (BoardConfig){.protocol = model->protocol,
                         .chip_count = 1,
                         .chips = {{.model = model}},
                         .vdd = model->power.default_vdd};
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
        } else if (chip->test2_high && !model->has_test2) {
            snprintf(problem, size, "the %s has no TEST2 pin", model->title);
        } else if (chip->oscillator != 0 &&
                   !(chip->oscillator >= model->slowest && chip->oscillator <= model->fastest)) {
            snprintf(problem, size,
                     "the %s's oscillator runs at %g to %g times its nominal rate, "
                     "not %g",
                     model->title, model->slowest, model->fastest, chip->oscillator);
        } else {
            continue;
        }
        return problem;
    }
    if (config->oscin != 0 && config->chip_count > 0 && !any_oscin) {
        snprintf(problem, size, "the %s has no external clock pin", config->chips[0].model->title);
        return problem;
    }
    return NULL;
}
