#pragma once

/* What the MCU's files share. */

#include "hosts/library/handle.h"
#include "hosts/mcu/mcu.h"

enum { NOT_WIRED = -1, MAX_SHIFTERS = 8 };

typedef struct {
    int wired; /* the chip's pin, or NOT_WIRED */
    McuDrive drive;
    bool pulled_up;
    bool is_named; /* a survey has been told its name */
    McuTime last_edge;
    unsigned quick_edges; /* in a row */
} PinState;

typedef struct {
    McuTime total; /* since the last edge */
    bool is_polling;
    McuTime before_poll, at_last_look, longest_turn;
} Doubt;

typedef struct {
    Segsim *chip;
    McuTime now;
    Doubt doubt;

    McuPinNames names;
    PinState pins[MCU_PINS];
    int wiring[LINK_PIN_COUNT]; /* the MCU's pin on each of the chip's */

    McuSpi *shifters[MAX_SHIFTERS]; /* those with a word under way */
    size_t shifter_count;

    int64_t advised_rate;
    unsigned times_advised;

    McuTime next_look_at_input;
    bool input_has_ended;
    char hint[LINK_MAX_WORDS];
} McuState;

extern McuState the_mcu;

static inline bool is_surveyed(void)
{
    return the_mcu.chip->welcome.flags & LINK_SURVEYED;
}

/* Moves the clock, and nothing else. A time in the past does nothing. */
void state_advance(McuTime time);

/* Tells the board of the doubt so far, just before an edge that the firmware's code makes. */
void state_send_doubt(void);

/* After a controller has clocked the chip at this rate, in any unit. `hint` may be NULL. */
void state_advise(const char *hint, int64_t rate);

typedef struct {
    char text[MCU_NAME_BYTES];
} PinName;

/* Empty for MCU_NO_PIN. */
PinName state_pin_name(int pin);
