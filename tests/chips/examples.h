#pragma once

/* For tests that follow a datasheet's worked example, byte by byte or bit by bit. */

#include "support/rig.h"

/* Hex bytes from the address byte on, with ";" for a STOP and a new START. The host goes on after
 * a NACK. Returns a letter for each byte: A if it was acknowledged, else N. */
const char *wire(const char *hex);
/* One period of /CS low. */
void frame(const char *bits);

/* The first chip's cells from an address on, as a report shows them. */
const char *cells_at(unsigned address, unsigned count);
/* Columns of a PCF85xx as rows 0 to 3, with "-" for a bit never written: "101- 10--". */
const char *columns_of(const Chip *of, unsigned first, unsigned count);
/* Every pixel of the first chip that is on, as "SEG.COM": "5.0 6.1". */
const char *lit_pixels(void);

/* The levels of a pin through the next whole frame, in steps of Vop/bias: "0 3 2 1". */
const char *com_levels(unsigned com);
const char *seg_levels(unsigned seg);

/* That of a rule as if the run ended now, or -1 if it has not been raised. */
int severity_of(Rule rule);
