#ifndef SEGSIM_H
#define SEGSIM_H

/* segsim: a simulated segment-LCD driver chip for firmware and unit tests, in C or C++.
 *
 *     Segsim *lcd = segsim_open("aip16c22", NULL);
 *     segsim_delay_ms(lcd, 2);
 *     segsim_i2c_write(lcd, 0x3F, bytes, sizeof bytes);
 *     assert(segsim_pixel(lcd, 0, 0) == SEGSIM_PIXEL_ON && segsim_passed(lcd));
 *     segsim_close(lcd);
 *
 * Started by itself, a program has the chip inside it. Started by `segsim run`, it drives segsim's
 * chip instead, and exits when that run ends. Time is simulated, and passes only in these calls.
 * Use a handle from one thread at a time. */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__)
#define SEGSIM_API __attribute__((visibility("default")))
#else
#define SEGSIM_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Opening a chip ---- */

typedef struct Segsim Segsim;

/* Zero means the default throughout. Later versions add members only at the end. */
typedef struct {
    const char *panel;   /* a built-in panel's name, or a file; needed for text and segments */
    const char *package; /* the largest */
    double vdd;          /* 3.3 V, or 5 V for the FZH1691 */
    double vlcd;         /* wired for full drive */
    double oscillator;   /* the RC oscillator's rate over its nominal one */
    uint64_t seed;       /* picks the garbage in RAM at power-on */
    uint32_t pin_ns;     /* what each pin call takes: 250 ns, like a vendor's GPIO call */
    uint32_t i2c_hz;     /* the clock of the segsim_i2c_ calls: 100 kHz */
    uint32_t oscin_hz;   /* the clock on the external clock pin: none */
    bool settled;        /* the supply came up long ago, and not at this moment */
} SegsimOptions;

/* For bindings to other languages, which cannot call segsim_open(). */
SEGSIM_API Segsim *segsim_open_sized(const char *chip, const SegsimOptions *options, size_t size);

/* `chip` is "aip16c22", "aip16c23", "aip31729", "fzh1691" or "vk0256c", or NULL to leave it to
 * `segsim run --chip`. `options` may be NULL. Returns NULL on failure; segsim_error() says why. */
static inline Segsim *segsim_open(const char *chip, const SegsimOptions *options)
{
    return segsim_open_sized(chip, options, sizeof *options);
}

/* Why this thread's last segsim_open() failed. */
SEGSIM_API const char *segsim_error(void);
/* Accepts NULL. */
SEGSIM_API void segsim_close(Segsim *sim);

/* ---- Pins. Each has a pull-up, and starts released. ---- */

typedef enum {
    SEGSIM_SCL, /* the I2C chips and the FZH1691 */
    SEGSIM_SDA,
    SEGSIM_CS, /* the VK0256C */
    SEGSIM_WR,
    SEGSIM_RD,
    SEGSIM_DATA,
    SEGSIM_IRQ /* can only be read */
} SegsimPin;

/* Drives the pin, as a push-pull output does. */
SEGSIM_API void segsim_pin_write(Segsim *sim, SegsimPin pin, bool high);
/* Lets go of it: an input, or an open-drain output's high. */
SEGSIM_API void segsim_pin_release(Segsim *sim, SegsimPin pin);
/* Reading before the chip's output is valid gives the old level, and `timing.read-early`. */
SEGSIM_API bool segsim_pin_read(Segsim *sim, SegsimPin pin);

/* ---- Time ---- */

SEGSIM_API void segsim_delay_ns(Segsim *sim, uint64_t nanoseconds);
SEGSIM_API void segsim_delay_us(Segsim *sim, uint64_t microseconds);
SEGSIM_API void segsim_delay_ms(Segsim *sim, uint64_t milliseconds);
/* Since the chip was opened. Asking twice in the same instant takes as long as a pin call, so that
 * a loop that polls the time comes to an end. */
SEGSIM_API uint64_t segsim_now_ns(Segsim *sim);

/* ---- I2C, as a hardware controller does it. Addresses have seven bits. ---- */

typedef enum {
    SEGSIM_I2C_OK,
    SEGSIM_I2C_ADDRESS_NACK,
    SEGSIM_I2C_DATA_NACK,
    SEGSIM_I2C_INVALID /* an address over 0x7F, over 65535 bytes, a read of none, or no buffer */
} SegsimI2cStatus;

/* With no bytes, a probe. */
SEGSIM_API SegsimI2cStatus segsim_i2c_write(Segsim *sim, unsigned address, const void *bytes,
                                            size_t count);
SEGSIM_API SegsimI2cStatus segsim_i2c_read(Segsim *sim, unsigned address, void *bytes,
                                           size_t count);
/* A repeated START joins the two. */
SEGSIM_API SegsimI2cStatus segsim_i2c_write_read(Segsim *sim, unsigned address, const void *written,
                                                 size_t write_count, void *read, size_t read_count);
/* From 1 Hz to 100 MHz; the nearer of those for any other. */
SEGSIM_API void segsim_i2c_set_clock(Segsim *sim, uint32_t hertz);

/* ---- The board around the chip ---- */

SEGSIM_API void segsim_set_vdd(Segsim *sim, double level); /* in volts, at once */

typedef enum {
    SEGSIM_FAULT_NONE,
    SEGSIM_FAULT_ABSENT, /* the chip neither hears nor answers */
    SEGSIM_FAULT_NACK    /* once, after `after` more written bytes */
} SegsimFault;

SEGSIM_API void segsim_set_fault(Segsim *sim, SegsimFault fault, uint32_t after);

/* ---- What the chip shows. None of this is bus traffic. ---- */

typedef enum {
    SEGSIM_PIXEL_OFF, /* as all are while the display is off */
    SEGSIM_PIXEL_ON,
    SEGSIM_PIXEL_UNDEFINED, /* it shows RAM that was never written */
    SEGSIM_PIXEL_ABSENT     /* the chip, in its present mode, or the panel has no such thing */
} SegsimPixel;

SEGSIM_API bool segsim_display_on(Segsim *sim);
SEGSIM_API SegsimPixel segsim_pixel(Segsim *sim, unsigned com, unsigned seg);
/* A segment of the panel, by name. */
SEGSIM_API SegsimPixel segsim_segment(Segsim *sim, const char *name);
/* What the panel's digits read; empty with no panel. Valid until the next segsim_text(). */
SEGSIM_API const char *segsim_text(Segsim *sim);

enum { SEGSIM_RAM_UNDEFINED = -1, SEGSIM_RAM_ABSENT = -2 };

/* A byte, or a nibble on the AiP31729 and VK0256C, or one of the two values above. */
SEGSIM_API int segsim_ram(Segsim *sim, unsigned address);

/* ---- What is wrong, as a report would say if the run ended now ---- */

typedef enum { SEGSIM_NOTE, SEGSIM_WARNING, SEGSIM_ERROR } SegsimSeverity;

/* Later versions add members only at the end. */
typedef struct {
    const char *rule; /* "timing.clock-low"; `segsim rules` lists them */
    const char *message;
    const char *hint;
    SegsimSeverity severity;
    uint64_t count;
    uint64_t time_ns; /* of the first */
} SegsimFinding;

/* No finding is an error. Under `segsim run`, --strict and --allow apply. */
SEGSIM_API bool segsim_passed(Segsim *sim);
/* Worst first, and NULL after the last. Valid until the next segsim_finding(). */
SEGSIM_API const SegsimFinding *segsim_finding(Segsim *sim, size_t index);
/* How often a rule was broken, or -1 if there is no such rule. */
SEGSIM_API int64_t segsim_count(Segsim *sim, const char *rule);

#ifdef __cplusplus
}
#endif

#endif
