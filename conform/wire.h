#pragma once

/* What an adapter and the suite say to each other, as the link's custom messages. The adapter
 * sends its WIRE_VERSION and is told the Matrix. It then sends a Declaration, and a Response to
 * each Request that it gets in answer. */

#include "sim/outputs.h"

enum { WIRE_VERSION = 1, MAX_PACKAGES_TEXT = 64 };

typedef enum {
    CALL_INIT,
    CALL_SET_PIXEL,
    CALL_CLEAR,
    CALL_FLUSH,
    CALL_SET_DISPLAY,
    CALL_SET_BLINK,
    CALL_SET_CONTRAST,
    CALL_SET_DRIVE,
    CALL_READ_PIXEL,
    CALL_SET_WATCHDOG,
    CALL_FEED_WATCHDOG,
    CALL_COUNT,
    CALL_RESET = CALL_COUNT, /* the response is the Declaration of a fresh copy of the program */
    CALL_QUIT,               /* gets no response */
} Call;

#define CALL_BIT(call) (1U << (call))

typedef struct {
    uint32_t coms, segs;
} Matrix;

typedef struct {
    int32_t process;
    uint32_t calls; /* a CALL_BIT for each callback that is there */
    uint32_t reports_errors;
    SegMask panel[MAX_COMS];
    int32_t faintest, strongest;
    double min_vdd, max_vdd;
    uint32_t min_pin_ns, max_pin_ns;
    char packages[MAX_PACKAGES_TEXT];
} Declaration;

typedef struct {
    Call call;
    int32_t arguments[3];
} Request;

typedef struct {
    int32_t result;
    int32_t pixel; /* from read_pixel */
} Response;
