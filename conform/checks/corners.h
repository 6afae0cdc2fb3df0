#pragma once

#include "conform/checks/check.h"

/* With no supply declared, moves the usual one to 5 V for a driver that is sound only there. The
 * other checks can then say something of use, and `corner.vdd` says this. */
void corners_choose_vdd(Bench *bench);
