#pragma once

/* The signals of an export: logic ones first, then voltages. */

#include "board/board.h"

enum {
    MAX_LOGIC_SIGNALS = PIN_COUNT + 3,
    MAX_VOLTAGES = PIN_COUNT + 2 + MAX_CHIPS * (MAX_COMS + MAX_SEGS),
};

/* Among logic levels, the bus pins have their own bits. /IRQ and the buzzer's pins follow, which
 * only a chip that is alone on its bus has. */
#define IRQ_BIT PIN_BIT(PIN_COUNT)
#define BZ_BIT PIN_BIT(PIN_COUNT + 1)
#define NOT_BZ_BIT PIN_BIT(PIN_COUNT + 2)

typedef struct {
    char name[24];
    PinMask bit;
} LogicSignal;

typedef enum { VOLTAGE_LINE, VOLTAGE_VIH, VOLTAGE_VIL, VOLTAGE_COM, VOLTAGE_SEG } VoltageKind;

typedef struct {
    char name[24];
    VoltageKind kind;
    size_t chip;
    unsigned number; /* of the Pin, COM or SEG */
} Voltage;

typedef struct {
    LogicSignal logic[MAX_LOGIC_SIGNALS];
    size_t logic_count;
    PinMask logic_bits;
    Voltage voltages[MAX_VOLTAGES]; /* the bus's, then each chip's together */
    size_t voltage_count;
} Signals;

void signals_list(Signals *signals, const Board *board, bool glass_pins);
