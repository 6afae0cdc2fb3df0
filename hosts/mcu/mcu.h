#pragma once

/* The simulated microcontroller: its time, pins, I2C and SPI controllers and serial console. A
 * process has one. Arduino, the SDKs, Python and the emulators are layers of names and costs over
 * it, so no call here takes time unless it says so. Any call may exit, when the run is over.
 *
 * This is no promise to users. The prefix keeps it clear of their firmware's own names. */

#include <segsim.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Picoseconds, as SimTime. */
typedef int64_t McuTime;

#define MCU_NS INT64_C(1000)
#define MCU_US (1000 * MCU_NS)
#define MCU_MS (1000 * MCU_US)
#define MCU_S (1000 * MCU_MS)
#define MCU_NEVER INT64_MAX

enum { MCU_PINS = 256, MCU_NO_PIN = -1, MCU_NAME_BYTES = 32, MCU_PORT_PINS = 16 };

/* ---- Starting ---- */

/* What the user said. Zero or empty leaves the choice to the platform. */
typedef struct {
    const char *name; /* --mcu */
    uint32_t hertz;   /* --freq */
    McuTime pin_time; /* --pin-time */
} McuOptions;

typedef enum {
    MCU_HOSTED,  /* it reads the chip now and then */
    MCU_EMULATED /* it reads the chip so often that a twin of the board should answer */
} McuKind;

/* Reaches the `segsim` that started this process, or exits. */
SEGSIM_API McuOptions segsim_mcu_open(McuKind kind);
/* The same, with a chip that a test opened. Either one resets the MCU. */
SEGSIM_API McuOptions segsim_mcu_use(Segsim *sim);
/* The chip, brought up to the present, for segsim.h. NULL before the MCU is opened. */
SEGSIM_API Segsim *segsim_mcu_chip(void);

/* How a platform names its pins, which it numbers from 0 as it likes. */
typedef struct {
    int (*number)(const char *name); /* or MCU_NO_PIN */
    void (*name)(unsigned pin, char name[MCU_NAME_BYTES]);
    const char *advice; /* follows `"X" is no `: "Arduino pin; write 10, A4 or SCK" */
    int scl, sda;       /* wired when nothing else is, or MCU_NO_PIN */
} McuPinNames;

/* Wires the pins as --map says, or gives up. Call it once, after opening. Copies `names`. */
SEGSIM_API void segsim_mcu_connect(const McuPinNames *names);
/* One more wire, as --map would make it. */
SEGSIM_API void segsim_mcu_wire(SegsimPin chip_pin, unsigned pin);
/* The MCU's pin on one of the chip's, or MCU_NO_PIN. */
SEGSIM_API int segsim_mcu_pin_on(SegsimPin chip_pin);
SEGSIM_API bool segsim_mcu_is_wired(int pin);

/* For McuPinNames: "gp4" is 4 after "GP". MCU_NO_PIN unless the name is just those two. */
SEGSIM_API int segsim_mcu_pin_after(const char *name, const char *prefix);
/* "PB12" or "B12" is pin 1 * MCU_PORT_PINS + 12. */
SEGSIM_API int segsim_mcu_port_pin_number(const char *name);
SEGSIM_API void segsim_mcu_port_pin_name(unsigned pin, char name[MCU_NAME_BYTES]);

/* ---- Telling the user ---- */

#define MCU_PRINTF __attribute__((format(printf, 1, 2)))

/* A line for the report. The same words are shown once. */
SEGSIM_API void segsim_mcu_remark(const char *format, ...) MCU_PRINTF;
/* Raises `firmware.failed` and exits. The words follow "the firmware ". */
SEGSIM_API void segsim_mcu_crash(const char *format, ...) MCU_PRINTF __attribute__((noreturn));
/* Raises it as a warning, and goes on. Any after the first become remarks. */
SEGSIM_API void segsim_mcu_warn(const char *format, ...) MCU_PRINTF;
/* For the `firmware.failed` that is raised next, in place of the rule's own hint. */
SEGSIM_API void segsim_mcu_hint(const char *format, ...) MCU_PRINTF;
/* Ends the run as bad usage. */
SEGSIM_API void segsim_mcu_give_up(const char *format, ...) MCU_PRINTF __attribute__((noreturn));

/* ---- Time ---- */

/* Since the reset. */
SEGSIM_API McuTime segsim_mcu_now(void);
SEGSIM_API void segsim_mcu_pass(McuTime duration);
/* A time in the past does nothing. */
SEGSIM_API void segsim_mcu_pass_until(McuTime time);
/* The MCU does no more, and the chip goes on without it to the end of the run. */
SEGSIM_API void segsim_mcu_halt(void) __attribute__((noreturn));

/* Where cycle counts are estimates, time passes at the fast bound, and this says by how much the
 * slow bound is longer. A limit that only the fast one breaks is `timing.unresolved`. */
SEGSIM_API void segsim_mcu_doubt(McuTime extra);
/* The firmware has read a timer. A loop that polls one takes as long at either bound, so the
 * doubt between two such reads is dropped, but for that of the last turn. */
SEGSIM_API void segsim_mcu_saw_timer(void);

/* No time would pass in a loop that calls nothing. From now on a timer of the processor's time
 * finds such a loop, and calls `pass` from its signal handler. It keeps out of any call here. */
SEGSIM_API void segsim_mcu_watch_for_spins(void (*pass)(McuTime duration));

/* ---- Pins ---- */

typedef enum { MCU_LOW, MCU_HIGH, MCU_RELEASE } McuDrive;

SEGSIM_API void segsim_mcu_drive(unsigned pin, McuDrive drive);
/* Pins that move in the same instant. Bit 0 is the pin `first`. Of those in `pins`, the ones in
 * neither `low` nor `high` are released. */
SEGSIM_API void segsim_mcu_drive_port(unsigned first, uint32_t pins, uint32_t low, uint32_t high);
/* What the pin reads while it is released and wired to nothing: low, until this is called. */
SEGSIM_API void segsim_mcu_pull(unsigned pin, bool up);

/* The firmware reads this very pin, which `timing.read-early` judges. */
SEGSIM_API bool segsim_mcu_read(unsigned pin);
/* A look that is not judged: a whole port's, or an interrupt's. Unless the MCU moves a pin, the
 * level holds until `*until`, which is later than now. `until` may be NULL. */
SEGSIM_API bool segsim_mcu_peek(unsigned pin, McuTime *until);
/* The firmware reads a whole port, and may want any of `pins`. */
SEGSIM_API uint32_t segsim_mcu_read_port(unsigned first, uint32_t pins);

/* ---- I2C ---- */

/* Unless --map puts the chip on other pins, any controller reaches it. All reach each --device. */
typedef struct {
    int scl, sda; /* MCU_NO_PIN for wherever the chip is */
    uint32_t hertz;
    const char *hint; /* for a clock that is too fast: how to slow it. May be NULL. */
    McuTime done_at;  /* when the last piece will have gone out */

    bool awaits_address; /* of the transfer under way */
} McuI2c;

/* A whole transfer, which takes its time: a read if `read` is not NULL, and a probe if `count` is
 * 0. With `keep_bus`, no STOP follows unless a NACK came. */
SEGSIM_API SegsimI2cStatus segsim_mcu_i2c(McuI2c *bus, unsigned address, const void *written,
                                          void *read, size_t count, bool keep_bus);
/* A write, unless it is empty and there is a read, and then a read unless `read` is NULL. Returns
 * whether all was acknowledged. */
SEGSIM_API bool segsim_mcu_i2c_exchange(McuI2c *bus, unsigned address, const void *written,
                                        size_t written_count, void *read, size_t read_count);

/* A transfer in pieces, for a peripheral that works beside the CPU. Each starts when the one before
 * is done, gives its result at once, and takes none of the MCU's time. */
SEGSIM_API void segsim_mcu_i2c_start(McuI2c *bus);
SEGSIM_API bool segsim_mcu_i2c_write(McuI2c *bus, uint8_t byte);
SEGSIM_API uint8_t segsim_mcu_i2c_read(McuI2c *bus, bool acknowledge);
SEGSIM_API void segsim_mcu_i2c_stop(McuI2c *bus);

/* ---- SPI ---- */

typedef struct {
    int sck, mosi, miso; /* or MCU_NO_PIN */
    McuTime half_period;
    bool idles_high, samples_late; /* CPOL and CPHA */
    bool lsb_first;
    const char *hint; /* as in McuI2c */

    McuTime done_at;   /* of the last word */
    uint32_t received; /* whole from then on */

    /* The word under way. */
    uint32_t sending;
    unsigned bits, phase;
} McuSpi;

/* Drives the clock to its idle level. */
SEGSIM_API void segsim_mcu_spi_idle(const McuSpi *spi);
/* Starts a word of 1 to 32 bits, whose edges are made as time passes, among those of other pins.
 * It cuts short one that is under way. `spi` must stay where it is until `done_at`. */
SEGSIM_API void segsim_mcu_spi_begin(McuSpi *spi, uint32_t word, unsigned bits);
/* The same, and takes the word's time. Returns what came in. */
SEGSIM_API uint32_t segsim_mcu_spi(McuSpi *spi, uint32_t word, unsigned bits);

/* ---- The serial console ---- */

/* Carriage returns are dropped. */
SEGSIM_API void segsim_mcu_print(const void *bytes, size_t count);
/* Makes C's stdout print there too, and so in order. */
SEGSIM_API void segsim_mcu_take_stdout(void);

/* On an MCU `long` is int32_t, so firmware prints either with %ld, which here would read 64 bits of
 * a 32-bit argument. Both are passed in a 64-bit slot, whose low half is right for either, so this
 * leaves out the `l`. It also reads %S as avr-libc does. `narrow` has room for `format`, and is
 * returned. */
SEGSIM_API const char *segsim_mcu_narrow_format(const char *format, char *narrow);

enum { MCU_NO_INPUT = -1, MCU_INPUT_ENDED = -2 };

/* The next byte that was typed or piped in, or one of the two above. Cheap enough to poll. */
SEGSIM_API int segsim_mcu_input(void);

#ifdef __cplusplus
}
#endif
