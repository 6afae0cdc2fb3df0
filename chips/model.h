#pragma once

/* What a datasheet says about one kind of chip. */

#include "bus/protocol.h"
#include "bus/target.h"
#include "bus/timing.h"
#include "chips/power.h"
#include "chips/scan.h"

typedef struct Chip Chip;

typedef struct {
    const char *name;
    unsigned first_seg;
    unsigned seg_count;  /* one more than the highest SEG number */
    unsigned fixed_duty; /* 0 if the package has every duty that the chip has */
} ChipPackage;

/* A row of a command table: the codes for which `code & mask == pattern`. */
typedef struct {
    uint8_t mask;
    uint8_t pattern;
    const char *name;
    void (*run)(Chip *chip, Sim *sim, uint8_t value);
} Command;

/* Codes that this chip lacks and a relative has. */
typedef struct {
    uint8_t mask;
    uint8_t pattern;
    const char *owner;
} ForeignCommand;

typedef struct {
    unsigned address;
    unsigned bit;
} RamBit;

/* A register's value in words. */
typedef struct {
    const char *name;
    char value[56];
} Setting;

/* One way to drive the glass, and how firmware asks for it. */
typedef struct {
    unsigned duty;
    unsigned bias;
    double vop;
    char how[96]; /* "send 82 01, then 8A 35" */
} DriveOption;

enum { MAX_PACKAGES = 2, MAX_SETTINGS = 12, MAX_DRIVE_OPTIONS = 64 };

typedef enum { CLOCK_STOPPED, CLOCK_INTERNAL, CLOCK_EXTERNAL, CLOCK_FROM_SCL } ClockSource;

/* What the registers and supplies select. The shared engine does the rest. */
typedef struct {
    bool enabled;
    ClockSource clock;
    ScanMode scan;
    int64_t blink_ticks; /* a whole period; 0 for no blinking */
    enum { SHOW_RAM, SHOW_ALL_ON, SHOW_ALL_OFF } show;
    SegMask lost_segs; /* shared pins that have another job now, besides being a COM */
    double low_rail;
    double vop;
    unsigned ram_end; /* the pointer wraps on reaching it */
    double current_ua;
    bool current_is_maximum; /* the datasheet gives no typical value for this state */
} ChipMode;

typedef struct {
    const char *name;  /* "aip16c22" */
    const char *title; /* "AiP16C22" */
    const char *summary;
    const char *siblings[3]; /* other makers' chips that speak the same commands */
    Protocol protocol;
    uint8_t address;
    ChipPackage packages[MAX_PACKAGES]; /* the largest first; a null name ends the list */
    unsigned max_coms;
    unsigned shared_coms; /* the last COMs are SEG0 and up while the duty leaves them free */
    unsigned ram_cells;   /* those that a report shows */
    unsigned cell_bits;
    unsigned pointer_modulus;
    bool readable, has_blink, has_oscin, has_irq, has_test2;

    Frequency oscillator;
    unsigned ticks_per_cycle;
    double slowest, fastest; /* the oscillator's tolerance, as ratios */
    PowerSpec power;
    const TimingTable *timing;

    const Command *commands; /* each of these tables ends with a zeroed row */
    const ForeignCommand *foreign_commands;

    void (*reset)(Chip *chip);
    ChipMode (*mode)(const Chip *chip);
    RamBit (*locate)(unsigned duty, unsigned com, unsigned seg);
    void (*write)(Chip *chip, Sim *sim, uint8_t value);
    bool (*write_half)(Chip *chip, Sim *sim, uint8_t nibble); /* optional, as is `stop` */
    void (*stop)(Chip *chip, Sim *sim);
    bool (*turns_on)(uint8_t code);
    const char *(*missing_command)(const Chip *chip);
    size_t (*settings)(const Chip *chip, Setting *settings);
    size_t (*drive_options)(const Chip *chip, DriveOption *options);
} ChipModel;

size_t chip_model_count(void);
const ChipModel *chip_model_at(size_t index);

/* These ignore letter case, and return NULL for no match. A null package name gives the largest. */
const ChipModel *chip_model_named(const char *name);
const ChipModel *chip_model_for_sibling(const char *name);
const ChipPackage *chip_package_named(const ChipModel *model, const char *name);
