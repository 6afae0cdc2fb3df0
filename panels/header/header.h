#pragma once

/* A panel's wiring as a C99 header, for whoever writes the driver. */

#include "chips/model.h"
#include "glass/panel.h"
#include "io/error.h"

#include <stdio.h>

#define USUAL_HEADER_PREFIX "glass"

/* Whether names in C can start with it. */
bool header_check_prefix(const char *prefix, Error *error);

/* The panel must fit the chip. Segments whose wiring is still open are left out. */
void panel_write_header(FILE *stream, const Panel *panel, const ChipModel *chip,
                        const ChipPackage *package, const char *prefix);
