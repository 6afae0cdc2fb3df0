#pragma once

/* What a datasheet says about one part, and the families of parts that take the same commands. */

#include "bus/protocol.h"
#include "bus/target.h"
#include "bus/timing.h"
#include "chips/power.h"
#include "chips/scan.h"

typedef struct Chip Chip;
typedef struct ChipFamily ChipFamily;

typedef struct {
    const char *name;
    unsigned first_seg;
    unsigned seg_count;    /* one more than the highest SEG number */
    SegMask missing_segs;  /* between those two */
    unsigned missing_coms; /* how many of the last COMs have no pin */
    unsigned fixed_duty;   /* 0 if the package has every duty that the chip has */
    unsigned bonding;      /* of the supply pads, in the family's own terms */
    bool has_tone;
} ChipPackage;

enum { EVERY_PART = 0 };

/* A row of a command table: the codes for which `code & mask == pattern`. */
typedef struct {
    uint8_t mask;
    uint8_t pattern;
    uint8_t dialects; /* those that have it, or EVERY_PART */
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

enum { MAX_PACKAGES = 4, MAX_SETTINGS = 12, MAX_DRIVE_OPTIONS = 144 };

typedef enum { CLOCK_STOPPED, CLOCK_INTERNAL, CLOCK_EXTERNAL, CLOCK_FROM_SCL } ClockSource;

/* The model runs the display without a command that silicon may need. */
typedef struct {
    const char *message;
    const char *hint;
} ChipDoubt;

/* What the registers and supplies select. The shared engine does the rest. */
typedef struct {
    bool enabled;
    ClockSource clock;
    Frequency oscillator;   /* 0 for the model's */
    unsigned oscin_divider; /* 0 for none */
    ScanMode scan;
    int64_t blink_ticks; /* a whole period; 0 for no blinking */
    int64_t tone_ticks;  /* likewise */
    enum { SHOW_RAM, SHOW_ALL_ON, SHOW_ALL_OFF } show;
    unsigned ram_end;  /* the pointer wraps on reaching it */
    SegMask lost_segs; /* shared pins that have another job now, besides being a COM */
    double low_rail;
    double vop;
    bool drives_vlcd;       /* that pin is an output */
    double load;            /* the supply current over the model's figure; 0 for 1 */
    const ChipDoubt *doubt; /* or NULL */
} ChipMode;

typedef struct {
    const char *name;  /* "aip16c22" */
    const char *title; /* "AiP16C22" */
    const char *summary;
    const ChipFamily *family;
    const char *aliases[5];  /* other names for this part; each list ends with NULL */
    const char *siblings[3]; /* parts with no model of their own that take the same commands */
    ChipPackage packages[MAX_PACKAGES]; /* the default first; a null name ends the list */
    Protocol protocol;
    uint8_t address;   /* with SA0 low */
    uint8_t dialect;   /* a bit that tells this part's ways from its relatives' */
    uint8_t duties[5]; /* rising, and ending with 0 */
    unsigned max_coms;
    unsigned shared_coms; /* the last COMs are SEG0 and up while the duty leaves them free */
    unsigned ram_cells;   /* those that a report shows */
    unsigned cell_bits;
    unsigned pointer_modulus;
    bool readable, has_blink, has_oscin, has_irq, has_test2;
    bool cascades; /* it has SA0 and A2..A0 */

    unsigned ticks_per_cycle;
    Frequency oscillator;
    double slowest, fastest; /* the oscillator's tolerance, as ratios */
    double slowest_at_5v;    /* in the high column of `timing`, if that is closer; else 0 */
    Frequency least_oscin, most_oscin; /* after the mode's divider */
    PowerSpec power;
    const TimingTable *timing;

    const Command *commands; /* each of these tables ends with a zeroed row */
    const ForeignCommand *foreign_commands;

    void (*reset)(Chip *chip);
    ChipMode (*mode)(const Chip *chip);
    RamBit (*locate)(unsigned duty, unsigned com, unsigned seg);
    void (*write)(Chip *chip, Sim *sim, uint8_t value);
    bool (*write_half)(Chip *chip, Sim *sim, uint8_t nibble); /* optional, as are the next two */
    void (*stop)(Chip *chip, Sim *sim);
    bool (*turns_on)(uint8_t code);
    const char *(*missing_command)(const Chip *chip);
    size_t (*settings)(const Chip *chip, Setting *settings);
    size_t (*drive_options)(const Chip *chip, DriveOption *options);
} ChipModel;

/* Parts that one driver can serve. */
struct ChipFamily {
    const char *name; /* its first part's */
    const char *summary;
    const ChipModel *parts;
    size_t part_count;
};

size_t chip_family_count(void);
const ChipFamily *chip_family_at(size_t index);

/* Every part: the first of each family, and then the others. */
size_t chip_model_count(void);
const ChipModel *chip_model_at(size_t index);

/* These ignore letter case, and return NULL for no match. A null package name gives the default. */
const ChipModel *chip_model_named(const char *name);
/* The part that is most like one with no model, such as "BU9796AFS" or "PCF85162". */
const ChipModel *chip_model_for_sibling(const char *name);
const ChipPackage *chip_package_named(const ChipModel *model, const char *name);

static inline bool chip_has_command(const ChipModel *model, const Command *command)
{
    return command->dialects == EVERY_PART || command->dialects & model->dialect;
}

/* The least ratio of the oscillator to its nominal rate. */
double chip_slowest(const ChipModel *model, Millivolts vdd);

/* The SEGs that have a pin, at any duty, and how many COMs do. */
SegMask chip_package_segs(const ChipPackage *package);
unsigned chip_package_coms(const ChipModel *model, const ChipPackage *package);
/* The lowest SEG whose pin is not a COM at a duty. */
unsigned chip_first_seg(const ChipModel *model, const ChipPackage *package, unsigned duty);
/* The least duty that scans so many COMs, or the greatest that there is. */
unsigned chip_duty_for(const ChipModel *model, const ChipPackage *package, unsigned com_count);
