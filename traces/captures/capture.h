#pragma once

/* An instrument's or simulator's recording, in any format we read, as a stream of pin levels. */

#include "bus/protocol.h"
#include "traces/captures/measures.h"

typedef struct Capture Capture;

typedef struct {
    Protocol protocol;
    const char *map; /* "scl=D0,sda=D1", for some pins or all; NULL to find them */
    bool any_bus;    /* ignore `protocol`, and take the bus that there is */
    bool briefly;    /* give up sooner on finding it by its edges */
    AddressSet likely_addresses;
    Progress opening; /* of each pass over the file, until capture_read() is first called */
} CaptureRequest;

/* As a logic channel shows a supply, which says nothing of its voltage. */
enum { SUPPLY_IS_ON = -1 };

typedef struct {
    const char *format;       /* "sigrok session" */
    Protocol protocol;        /* with `any_bus`, two wires count as I2C */
    char channels[400];       /* what was chosen and how: "scl = D0, sda = D1, by their edges" */
    Pin true_pins[PIN_COUNT]; /* where each pin's edges seem to be, if the names are swapped */
    SimTime resolution;       /* the sample period, as stated or inferred; 0 if times are exact */
    SimTime rounding;         /* the part of it that comes from rounded times, or from noise */
    SimTime epoch;            /* sample times less this are the file's own, which may be negative */
    bool decoded;    /* the timing is made up: the file has decoded bytes, or no sample rate */
    PinMask initial; /* the levels that the recording opens with; pins it lacks stay high */
    bool has_supply, supply_is_logic;
    Millivolts initial_supply; /* or SUPPLY_IS_ON */
    Measures measures;
} CaptureInfo;

/* Changes at strictly rising times from 0 up. Floating and unknown levels read as high, as the
 * pull-ups make them. Bits beyond ALL_PINS mean nothing. */
typedef struct {
    const PinSample *samples;
    size_t count;
    bool supply_changes; /* at the first sample's time, just before the pins */
    Millivolts supply;
} Stretch;

Capture *capture_open(Input *input, const CaptureRequest *request, Error *error);
void capture_close(Capture *capture);
const CaptureInfo *capture_info(const Capture *capture);

/* Before any reading: the first changes, which stay to be read. There are fewer than `wanted` only
 * if the recording has no more. */
bool capture_peek(Capture *capture, size_t wanted, Stretch *start, Error *error);
/* The next changes, good until the next call. There are none at the end. */
bool capture_read(Capture *capture, Stretch *stretch, Error *error);

/* Where the recording ends, once capture_read() has got there. */
SimTime capture_end(const Capture *capture);
/* From 0 to 1. */
double capture_progress(const Capture *capture);
