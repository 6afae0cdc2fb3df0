#pragma once

/* What an adapter and the suite say to each other, as the link's custom messages. The adapter
 * sends its WIRE_VERSION and is told the Matrix. It then sends a Declaration, and a Response to
 * each Request that it gets in answer.
 *
 * An adapter may hold an older libsegsim.a, so numbers keep their meanings and structs grow only at
 * their ends. */

#include "sim/outputs.h"

enum { WIRE_VERSION = 2, MAX_PACKAGES_TEXT = 64, MAX_CALL_TEXT = 64 };
/* The matrix that version 1 has room for. */
enum { FIRST_WIRE_COMS = 8, FIRST_WIRE_SEGS = 64 };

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
    CALL_RESET, /* the response is the Declaration of a fresh copy of the program */
    CALL_QUIT,  /* gets no response */
    CALL_PRINT_TEXT,
    CALL_PRINT_NUMBER, /* its arguments are the digits as one integer, and the decimals */
    CALL_SET_ICON,
    CALL_WRITE_RAM,
    CALL_COUNT,
} Call;

#define CALL_BIT(call) (1U << (call))
#define PIXEL_CALLS (CALL_BIT(CALL_SET_PIXEL) | CALL_BIT(CALL_WRITE_RAM))
#define PRINT_CALLS (CALL_BIT(CALL_PRINT_TEXT) | CALL_BIT(CALL_PRINT_NUMBER))

typedef struct {
    uint32_t coms, segs;
} Matrix;

typedef struct {
    int32_t process;
    uint32_t calls; /* a CALL_BIT for each callback that is there */
    uint32_t reports_errors;
    uint64_t first_panel[FIRST_WIRE_COMS]; /* version 1's, in place of `panel` */
    int32_t faintest, strongest;
    double min_vdd, max_vdd;
    uint32_t min_pin_ns, max_pin_ns;
    char packages[MAX_PACKAGES_TEXT];

    /* Since version 2. */
    uint32_t first_digit, digit_count;
    SegMask panel[MAX_COMS];
} Declaration;

typedef struct {
    Call call;
    int32_t arguments[3];
    char text[MAX_CALL_TEXT]; /* since version 2 */
} Request;

typedef struct {
    int32_t result;
    int32_t pixel; /* from read_pixel */
} Response;

static inline double request_number(const Request *request)
{
    double unit = 1;
    for (int32_t i = 0; i < request->arguments[1]; i++) {
        unit *= 10;
    }
    return request->arguments[0] / unit;
}
