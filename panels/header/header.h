#pragma once

/* A panel's wiring as a C99 header, for whoever writes the driver. */

#include "chips/model.h"
#include "glass/panel.h"
#include "io/error.h"

#include <stdio.h>

#define USUAL_HEADER_PREFIX "glass"

/* Whether names in C can start with it. */
bool header_check_prefix(const char *prefix, Error *error);

/* Whether some of the part's wiring is still open, and so is not in the header. */
bool header_leaves_out(const Panel *panel, const Part *part);

/* The panel must fit the chip. */
void panel_write_header(FILE *stream, const Panel *panel, const ChipModel *chip,
                        const ChipPackage *package, const char *prefix);
