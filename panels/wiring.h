#pragma once

#include "chips/model.h"
#include "glass/panel.h"

#include <stdio.h>

/* The duty at which the chip drives the panel. */
unsigned panel_duty(const Panel *panel, const ChipModel *chip, const ChipPackage *package);

/* A table for whoever writes the driver: a line for each four COMs of a SEG, with their segments.
 * With a chip and package, which the panel must fit, also their RAM address and bits. */
void panel_write_wiring(FILE *stream, const Panel *panel, const ChipModel *chip,
                        const ChipPackage *package);
