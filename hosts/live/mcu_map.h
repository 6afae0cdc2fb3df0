#pragma once

#include "hosts/link/message.h"
#include "io/error.h"

/* Adds "cs=10,wr=11" or "scl=PC5" to the map. What the MCU's pins are called is the bridge's
 * business. A failure gives the cause alone. */
bool mcu_map_parse(LinkMcu *mcu, const char *text, Error *error);
/* "--map cs=10,wr=11". */
Error mcu_map_text(const LinkMcu *mcu);
