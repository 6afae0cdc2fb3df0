#pragma once

/* The first start of an adapter, from which the suite learns what it has and is meant for. */

#include "conform/bench/bench.h"

/* Completes the bench's plan. `name` is for messages. `pins` gets a line for the report if the
 * MCU's pins had to be found, and is otherwise left as it is. */
bool meet_adapter(Bench *bench, const char *name, Intent intent, Error *pins, Error *error);
