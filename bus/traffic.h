#pragma once

#include "sim/time.h"

#include <stdbool.h>

/* A transfer is START, words, then STOP. A repeated START comes as START with no STOP before it.
 * Pin activity that never completes a first word (set-up at boot, bus recovery) is no transfer. */
typedef enum {
    TRAFFIC_START,   /* START, or /CS falling */
    TRAFFIC_ADDRESS, /* I2C: the 7-bit address and the read bit. Four-wire: the RAM address. */
    TRAFFIC_ID,      /* four-wire: 4 command, 5 write, 6 read */
    TRAFFIC_COMMAND, /* four-wire: a command's eight bits */
    TRAFFIC_WRITE,   /* a byte, or a four-wire nibble, from the host */
    TRAFFIC_READ,    /* the same from the chip, as seen on the wire */
    TRAFFIC_PARTIAL, /* the bits of an unfinished word, the first one highest */
    TRAFFIC_STOP,    /* STOP, or /CS rising */
} TrafficKind;

typedef struct {
    TrafficKind kind;
    SimTime begin;
    SimTime end;
    uint64_t transfer; /* counted from 1, as in findings */
    int chip;          /* the chip that took part, or NO_CHIP */
    uint8_t value;
    uint8_t bits;        /* how many there are in `value` */
    uint8_t undefined;   /* the bits of a read that came from RAM never written */
    bool ack;            /* as seen on the wire; always true on the four-wire bus */
    const char *meaning; /* empty unless asked for; valid only during the call */
    bool has_cell;       /* with the meaning: the word reads or writes the RAM at `cell` */
    uint8_t cell;
} Traffic;
