#pragma once

/* What the AiP16C22 and AiP16C23 families share: everything but the command set and the RAM map. */

#include "chips/engine.h"

enum { REG_OSCILLATOR, REG_DISPLAY, REG_DUTY, REG_BIAS, REG_FAST_FRAME, REG_BLINK, REG_IVA };

/* The internal voltage adjustment. */
enum { IVA_DE = 0x20, IVA_VE = 0x10, IVA_DA = 0x0F, IVA_FIELDS = IVA_DE | IVA_VE | IVA_DA };

enum { BLINK_BK = 0x03 };

/* What a package's VLCD pin is bonded to. */
enum {
    VLCD_ON_LAST_SEG, /* it is that SEG while DE is set, and the ladder hangs from VDD */
    VLCD_OWN_PAD,     /* the same, on a pad of its own */
    VLCD_ON_LADDER,   /* with DE and VE set, the ladder hangs from it */
    VLCD_ON_VCCA2,    /* it feeds the whole bias generator, so VDD never drives the glass */
};

/* ASSUMED: the clock is 32768 Hz and frames are exact. No whole number of cycles makes an 80 Hz
 * frame, so the scan counts fifths of one. */
enum { AIP16C2X_CYCLES_A_SECOND = 32768, AIP16C2X_TICKS_PER_CYCLE = 5 };

#define AIP16C2X_COMMON                                                                            \
    .protocol = PROTOCOL_I2C, .cell_bits = 8, .readable = true, .has_blink = true,                 \
    .oscillator = AIP16C2X_CYCLES_A_SECOND * FREQUENCY_HZ,                                         \
    .ticks_per_cycle = AIP16C2X_TICKS_PER_CYCLE, .slowest = 52.0 / 80, .fastest = 124.0 / 80,      \
    .reset = aip16c2x_reset, .settings = aip16c2x_settings

#define AIP16C2X_POWER                                                                             \
    .default_vdd = 3300, .min_vdd = 2400, .max_vdd = 5500, .vdd_before_vlcd = true,                \
    .reset_time = TIME_MS, .min_slew = 50

/* The currents with the display off, where a part's own datasheet gives them and where not. */
#define AIP16C2X_IDLE .standby = {1, 2, CURRENT_MAXIMUM}, .oscillating = {2, 4, CURRENT_TYPICAL}
#define AIP16C2X_ASSUMED_IDLE                                                                      \
    .standby = {1, 2, CURRENT_ASSUMED}, .oscillating = {2, 4, CURRENT_ASSUMED}

/* The AiP parts'; Holtek's, from its HT16C21 and HT16C24A; and the same for parts whose tables
 * were not seen. */
extern const TimingTable AIP16C2X_TIMING, HT16C2X_TIMING, HT16C21_TIMING, HT16C2X_ASSUMED_TIMING;

/* Each column of a voltage table fits K / (K + DA). This is K, by bias. */
typedef double Ladder[MAX_BIAS + 1];

void aip16c2x_reset(Chip *chip);
ChipMode aip16c2x_mode(const Chip *chip, const Ladder ladder);
double aip16c2x_vop(const Chip *chip, const Ladder ladder, unsigned bias, unsigned iva);
/* The voltage adjustment that picks a step of the ladder, as this board is wired. */
unsigned aip16c2x_iva_for(const Chip *chip, unsigned step);
size_t aip16c2x_settings(const Chip *chip, Setting *settings);

void aip16c2x_set_pointer(Chip *chip, Sim *sim, unsigned address);
void aip16c2x_set_system(Chip *chip, Sim *sim, bool oscillator, bool display);
void aip16c2x_set_frame_rate(Chip *chip, Sim *sim, bool fast);
void aip16c2x_set_blink(Chip *chip, Sim *sim, uint8_t value);
void aip16c2x_set_iva(Chip *chip, Sim *sim, uint8_t value);
