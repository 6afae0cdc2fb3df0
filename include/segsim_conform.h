#ifndef SEGSIM_CONFORM_H
#define SEGSIM_CONFORM_H

/* An adapter, which lets `segsim conform` call an unchanged driver, in C or C++.
 * `segsim conform --init FILE --chip NAME` writes one to fill in.
 *
 *     int main(void)
 *     {
 *         SegsimDriver driver = {.init = init, .set_pixel = set_pixel, .clear = clear};
 *         sim = segsim_open("aip16c22", NULL);
 *         return segsim_conform(sim, &driver);
 *     }
 *
 * For each reset of the MCU the program is forked or started afresh, so statics start over. */

#include <limits.h>
#include <segsim.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Every callback returns 0 for success, this for a setting that the driver does not offer, or any
 * other value for an error. */
enum { SEGSIM_UNSUPPORTED = INT_MIN };

/* COMs and SEGs are numbered as the chip's pins are. Leave what does not apply as zero. Later
 * versions add members only at the end. */
typedef struct {
    /* ---- Required: init, and these two or one of the other ways to draw, below ---- */

    int (*init)(void);
    int (*set_pixel)(unsigned com, unsigned seg, bool on);
    int (*clear)(void);

    /* ---- Optional ---- */

    /* For a buffered driver. It is called before each look at the glass. */
    int (*flush)(void);
    int (*set_display)(bool on);
    /* 500, 1000 or 2000, or 0 for no blinking. */
    int (*set_blink)(unsigned period_ms);
    /* From `faintest` to `strongest`. */
    int (*set_contrast)(int level);
    /* Denominators: 4 and 3 are 1/4 duty and 1/3 bias. */
    int (*set_drive)(unsigned duty, unsigned bias);
    int (*read_pixel)(unsigned com, unsigned seg, bool *on);
    /* Puts the watchdog on /IRQ: 4000, 2000, 1000, 500, 250, 125, 62 or 31. 0 stops it. */
    int (*set_watchdog)(unsigned timeout_ms);
    int (*feed_watchdog)(void);
    /* The callbacks return an error when the chip does not acknowledge. */
    bool reports_errors;

    /* ---- What the driver is meant for ---- */

    /* For a panel that uses only part of the matrix. The other pixels are not judged. */
    bool (*has_pixel)(unsigned com, unsigned seg);
    /* The ends of set_contrast's scale; either may be the larger. If both are 0, it counts the
     * chip's own steps from 0, in either direction. */
    int faintest, strongest;
    /* The driver must be sound throughout these. With none given, the report says where it is. */
    double min_vdd, max_vdd;
    const char *packages;            /* "lqfp48,lqfp64" */
    uint32_t min_pin_ns, max_pin_ns; /* how long a pin call takes on the fastest and slowest MCU */

    /* ---- Other ways to draw. The first three need a panel, as from --panel. ---- */

    /* Replaces what the digits show with numerals, spaces, '-' and '.', such as " -12.5". A point
     * goes with the digit before it. */
    int (*print_text)(const char *text);
    /* Replaces it with this number. Either may return SEGSIM_UNSUPPORTED for a kind of value that
     * the driver does not offer. */
    int (*print_number)(double value, unsigned decimals);
    /* By the panel's name for it. SEGSIM_UNSUPPORTED for one that the driver cannot set alone. */
    int (*set_icon)(const char *name, bool on);
    /* A nibble or a byte, in the driver's own bit order, at one of the chip's addresses. */
    int (*write_ram)(unsigned address, uint8_t value);
    /* The digits that it prints on, from 0 in reading order. With neither given, they are all of
     * them, or the longest row if there is a print_number. */
    unsigned first_digit, digit_count;
} SegsimDriver;

/* For bindings to other languages, which cannot call segsim_conform(). */
SEGSIM_API int segsim_conform_sized(Segsim *sim, const SegsimDriver *driver, size_t size);

/* Makes the calls that the suite asks for, and ends the program when it is done. Returns an
 * exit status, having said why on standard error, only if `segsim conform` is not there to ask. */
static inline int segsim_conform(Segsim *sim, const SegsimDriver *driver)
{
    return segsim_conform_sized(sim, driver, sizeof *driver);
}

#ifdef __cplusplus
}
#endif

#endif
