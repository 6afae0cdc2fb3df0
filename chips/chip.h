#pragma once

/* One chip on a board: a plain struct, so a snapshot is a copy. */

#include "chips/model.h"
#include "chips/time_base.h"
#include "sim/clock.h"

enum { MAX_RAM_CELLS = 120, MAX_REGISTERS = 16, MAX_SUBADDRESS = 7 };

typedef struct {
    const ChipModel *model;
    const ChipPackage *package; /* NULL for the default */
    double oscillator;          /* its rate over the nominal one; 0 for 1 */
    bool test2_high;
    bool sa0; /* with the next, the straps of a part that cascades */
    unsigned subaddress;
} ChipConfig;

/* How far the present transfer has got. */
typedef struct {
    Access access;
    unsigned words; /* taken before this one */
    enum { EXPECT_COMMAND, EXPECT_ARGUMENT, EXPECT_DATA, EXPECT_NOTHING, EXPECT_JUNK } expect;
    const Command *command; /* the last one, and its code */
    uint8_t code;
    bool wrapped; /* by the last word */
    bool landed;  /* some chip of a cascade has stored data */
    bool refused; /* the last word gets no ACK from this chip */
} ChipTransfer;

/* What the closing checks need to know about the whole run. */
typedef struct {
    SimTime first_write; /* TIME_NEVER if RAM was never written */
    uint64_t first_write_transfer;
    bool ever_enabled;
    /* Faults as they stood at the last look, so that each spell counts once. */
    bool showing_undefined, vlcd_fought, vlcd_alone, oscin_astray, ramp_astray;
    SimTime frozen_since;  /* TIME_NEVER unless the outputs are on and the clock is not */
    SimTime doubted_since; /* TIME_NEVER unless the outputs are on and the mode has a doubt */
    int mirrored_code;     /* a stray code that is display-on in reverse, or -1 */
} ChipLog;

struct Chip {
    SegMask wired[MAX_COMS]; /* the pixels that have a segment behind them */
    const ChipModel *model;
    const ChipPackage *package;
    double oscillator;
    Frequency oscin;
    uint64_t random;
    int index;       /* its place on the board */
    int subaddress;  /* -1 for a part that does not cascade */
    uint8_t address; /* as strapped */
    uint8_t cascade; /* a bit for the subaddress of each chip at this address */
    bool follows;    /* an earlier chip of the cascade speaks for all of it */
    bool had_oscin;  /* a clock is wired, even if it has stopped */
    bool test2_high, has_tone, has_panel;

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

/* Whether the part cannot be so, at that VDD. The reason is in `problem`. */
bool chip_config_problem(const ChipConfig *config, Millivolts vdd, char *problem, size_t size);
/* The chip starts unpowered. */
void chip_init(Chip *chip, const ChipConfig *config, int index, uint64_t seed);
/* Tells the chips on one bus of the others in their cascades. */
void chip_join(Chip *chips, size_t count);
void chip_set_supplies(Chip *chip, Sim *sim, Supplies supplies);
/* For supplies that are steady, and for each step of a ramp, where only ceilings can be judged. */
void chip_check_supplies(Chip *chip, Sim *sim);
void chip_check_ramp(Chip *chip, Sim *sim);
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
    double tone_hz; /* 0 while the buzzer is silent */
    double vop;
    double low_rail;
    double current_ua;
    bool current_is_maximum;
    bool current_is_assumed; /* the part's own datasheet gives none */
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

enum { TONE_BZ = 1, TONE_NOT_BZ = 2 };

/* Which of the buzzer's pins are high. `until` is as above. */
unsigned chip_tone(const Chip *chip, SimTime time, SimTime *until);

/* Makes a copy of the chip whose scan starts afresh at `now`, with no blinking. Returns the time
 * by which its waveforms have gone through one whole period. */
SimTime chip_steady_copy(const Chip *chip, SimTime now, Chip *copy);
