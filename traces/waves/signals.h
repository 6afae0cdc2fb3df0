#pragma once

/* The signals of an export: logic ones first, then voltages. */

#include "board/board.h"

enum {
    MAX_LOGIC_SIGNALS = PIN_COUNT + MAX_CHIPS,
    MAX_VOLTAGES = MAX_CHIPS * (MAX_COMS + MAX_SEGS),
};

/* Among logic levels, the bus pins have their own bits, and each chip's /IRQ one after them. */
#define IRQ_BIT(chip) PIN_BIT(PIN_COUNT + (chip))

typedef struct {
    char name[24];
    PinMask bit;
} LogicSignal;

typedef struct {
    char name[24];
    size_t chip;
    bool is_com;
    unsigned number;
} Voltage;

typedef struct {
    LogicSignal logic[MAX_LOGIC_SIGNALS];
    size_t logic_count;
    PinMask logic_bits;
    Voltage voltages[MAX_VOLTAGES]; /* a chip's are together */
    size_t voltage_count;
} Signals;

void signals_list(Signals *signals, const Board *board, bool glass_pins);
