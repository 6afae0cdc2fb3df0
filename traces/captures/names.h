#pragma once

/* What a channel's name says about the pin that it carries. */

#include "sim/pins.h"

typedef enum {
    NAME_UNRELATED,
    NAME_HAS_SYNONYM, /* "LCD_CLK" for SCL */
    NAME_IS_SYNONYM,  /* "CLK" */
    NAME_HAS_PIN,     /* "PB2/SCL", "i2c1_scl" */
    NAME_IS_PIN,      /* "SCL", "/CS", "nCS" */
} NameFit;

NameFit name_fit(const char *name, Pin pin);

/* "VDD", "vcc", "LCD_VDD", "VCC_3V3". */
bool name_is_supply(const char *name);
