#pragma once

/* One chip on a board: a plain struct, so a snapshot is a copy. */

#include "chips/model.h"
#include "chips/time_base.h"
#include "sim/clock.h"

enum { MAX_RAM_CELLS = 64, MAX_REGISTERS = 8 };

typedef struct {
    const ChipModel *model;
    const ChipPackage *package; /* NULL for the largest */
    double oscillator;          /* its rate over the nominal one; 0 for 1 */
    bool test2_high;
} ChipConfig;

/* How far the present transfer has got. */
typedef struct {
    Access access;
    unsigned words; /* taken before this one */
    enum { EXPECT_COMMAND, EXPECT_ARGUMENT, EXPECT_DATA, EXPECT_NOTHING, EXPECT_JUNK } expect;
    const Command *command; /* the last one, and its code */
    uint8_t code;
    bool wrapped;
} ChipTransfer;

/* What the closing checks need to know about the whole run. */
typedef struct {
    SimTime first_write; /* TIME_NEVER if RAM was never written */
    uint64_t first_write_transfer;
    bool ever_enabled;
    bool showing_undefined;
    SimTime frozen_since; /* TIME_NEVER unless the outputs are on and the clock is not */
    int mirrored_code;    /* a stray code that is display-on in reverse, or -1 */
} ChipLog;

struct Chip {
    const ChipModel *model;
    const ChipPackage *package;
    int index; /* its place on the board */
    double oscillator;
    bool test2_high;
    Frequency oscin;
    SegMask wired[MAX_COMS]; /* the pixels that have a segment behind them */
    bool has_panel;
    uint64_t random;

    uint8_t ram[MAX_RAM_CELLS];
    uint8_t undefined[MAX_RAM_CELLS]; /* the bits never written since power-on */
    uint8_t stores[MAX_RAM_CELLS];    /* counts writes, even of the same value, and wraps */
    unsigned pointer;
    uint8_t registers[MAX_REGISTERS]; /* each model names its own */
    ChipTransfer transfer;

    Power power;
    ChipMode mode;
    Clock clock;
    Scan scan;
    SimTime scan_due; /* when the scan next needs to catch up */
    TimeBase time_base;
    enum { IRQ_NONE, IRQ_TIME_BASE, IRQ_WATCHDOG } irq_source; /* what reaches the pin */
    ChipLog log;
};

/* ---- For the board ---- */

extern const TargetOps CHIP_TARGET_OPS;

/* The chip starts unpowered. */
void chip_init(Chip *chip, const ChipConfig *config, int index, uint64_t seed);
void chip_set_supplies(Chip *chip, Sim *sim, Supplies supplies);
void chip_check_supplies(const Chip *chip, Sim *sim);
void chip_set_oscin(Chip *chip, Sim *sim, Frequency oscin);
void chip_tick_from_scl(Chip *chip, Sim *sim);
/* Raises what can be judged only when the run is over. */
void chip_conclude(const Chip *chip, Sim *sim);

/* ---- For observers. A `time` is at or after the board's present, with no input in between. ----
 */

typedef struct {
    bool powered;
    bool display; /* the chip is scanning the glass */
    unsigned duty;
    unsigned bias;
    bool frame_inversion;
    double frame_hz;
    double blink_hz;
    double vop;
    double low_rail;
    double current_ua;
    bool current_is_maximum;
} ChipStatus;

typedef enum {
    PIXEL_OFF = '0',
    PIXEL_ON = '1',
    PIXEL_UNDEFINED = '?',
    PIXEL_ABSENT = '-', /* the pin is not a SEG now, or the COM is not in use */
} Pixel;

typedef struct {
    char text[3 * MAX_RAM_CELLS];
} ChipText;

ChipStatus chip_status(const Chip *chip);
Pixel chip_pixel(const Chip *chip, unsigned com, unsigned seg);
/* False if there is no such pixel in the present mode. */
bool chip_locate(const Chip *chip, unsigned com, unsigned seg, RamBit *place);

/* In the report's notation: "AF 06 ??" and "1000??-". */
ChipText chip_cell_text(unsigned cell_bits, Cell cell);
ChipText chip_ram_text(const Chip *chip);
ChipText chip_pixel_row(const Chip *chip, unsigned com);

size_t chip_settings(const Chip *chip, Setting settings[MAX_SETTINGS]);
/* Every duty, bias and drive voltage that firmware can select with the present supplies. */
size_t chip_drive_options(const Chip *chip, DriveOption options[MAX_DRIVE_OPTIONS]);

void chip_outputs(const Chip *chip, SimTime time, Outputs *outputs);
/* The level of /IRQ. `until`, if not NULL, gets the time of its next change or TIME_NEVER. */
bool chip_irq(const Chip *chip, SimTime time, SimTime *until);

/* Makes a copy of the chip whose scan starts afresh at `now`, with no blinking. Returns the time
 * by which its waveforms have gone through one whole period. */
SimTime chip_steady_copy(const Chip *chip, SimTime now, Chip *copy);
