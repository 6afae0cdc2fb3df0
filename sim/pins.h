#pragma once

#include "sim/time.h"

#include <stdbool.h>

/* The pins that a host can drive. A board uses SCL and SDA, or the other four. */
typedef enum { PIN_SCL, PIN_SDA, PIN_CS, PIN_WR, PIN_RD, PIN_DATA, PIN_COUNT } Pin;

typedef enum { DRIVE_LOW, DRIVE_HIGH, DRIVE_RELEASE } Drive;

typedef unsigned PinMask;

#define PIN_BIT(pin) (1U << (pin))
#define ALL_PINS (PIN_BIT(PIN_COUNT) - 1U)

/* The levels of all pins from `time` on, as a recording holds them. */
typedef struct {
    SimTime time;
    PinMask levels;
} PinSample;

/* Lower case, as in traces: "scl". */
const char *pin_name(Pin pin);
/* As the datasheets print it: "SCL", "/CS". */
const char *pin_label(Pin pin);
bool pin_from_name(const char *name, Pin *pin);
