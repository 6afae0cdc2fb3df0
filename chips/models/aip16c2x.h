#pragma once

/* What the AiP16C22 and AiP16C23 share: everything but the command set and the RAM map. */

#include "chips/engine.h"

enum { REG_OSCILLATOR, REG_DISPLAY, REG_DUTY, REG_BIAS, REG_FAST_FRAME, REG_BLINK, REG_IVA };

/* The internal voltage adjustment. */
enum { IVA_DE = 0x20, IVA_VE = 0x10, IVA_DA = 0x0F, IVA_FIELDS = IVA_DE | IVA_VE | IVA_DA };

enum { BLINK_BK = 0x03 };

/* ASSUMED: the clock is 32768 Hz and frames are exact. No whole number of cycles makes an 80 Hz
 * frame, so the scan counts fifths of one. */
enum { AIP16C2X_CYCLES_A_SECOND = 32768, AIP16C2X_TICKS_PER_CYCLE = 5 };

#define AIP16C2X_COMMON                                                                            \
    .protocol = PROTOCOL_I2C, .cell_bits = 8, .readable = true, .has_blink = true,                 \
    .oscillator = AIP16C2X_CYCLES_A_SECOND * FREQUENCY_HZ,                                         \
    .ticks_per_cycle = AIP16C2X_TICKS_PER_CYCLE, .slowest = 52.0 / 80, .fastest = 124.0 / 80,      \
    .timing = &AIP16C2X_TIMING, .reset = aip16c2x_reset, .settings = aip16c2x_settings

#define AIP16C2X_POWER(vlcd_role)                                                                  \
    {                                                                                              \
        .default_vdd = 3300, .min_vdd = 2400, .max_vdd = 5500, .vlcd = (vlcd_role),                \
        .vdd_before_vlcd = true, .reset_time = TIME_MS, .min_off_time = 20 * TIME_MS,              \
        .min_slew = 50                                                                             \
    }

extern const TimingTable AIP16C2X_TIMING;

typedef struct {
    /* Each column of the voltage table fits K / (K + DA). This is K, by bias. */
    double ladder[MAX_BIAS + 1];
    bool adjusts_vlcd_pin; /* with DE and VE set, the ladder hangs from VLCD rather than VDD */
    double on_ua_at_3v, on_ua_at_5v;
} Aip16c2xVariant;

void aip16c2x_reset(Chip *chip);
ChipMode aip16c2x_mode(const Chip *chip, const Aip16c2xVariant *variant);
double aip16c2x_vop(const Chip *chip, const Aip16c2xVariant *variant, unsigned bias, unsigned iva);
size_t aip16c2x_settings(const Chip *chip, Setting *settings);

void aip16c2x_set_pointer(Chip *chip, Sim *sim, unsigned address);
void aip16c2x_set_system(Chip *chip, Sim *sim, bool oscillator, bool display);
void aip16c2x_set_frame_rate(Chip *chip, Sim *sim, bool fast);
void aip16c2x_set_blink(Chip *chip, Sim *sim, uint8_t value);
void aip16c2x_set_iva(Chip *chip, Sim *sim, uint8_t value);
