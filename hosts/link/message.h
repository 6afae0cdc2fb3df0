#pragma once

/* What firmware and segsim say to each other. The library speaks the same messages to a board
 * inside its own process, so a program behaves alike with and without `segsim run`. */

#include "sim/findings.h"
#include "sim/pins.h"

/* Holds the path of the server's socket. */
#define LINK_VARIABLE "SEGSIM_LINK"

enum {
    LINK_VERSION = 3, /* raise it with any change to this file or to ring.h */
    LINK_MAX_PAYLOAD = UINT16_MAX,
    LINK_MAX_NAME = 32,
    LINK_MAX_PATH = 4096,
    LINK_MAX_CHIPS = 8,
    LINK_PIN_IRQ = PIN_COUNT,
    LINK_PIN_COUNT,
};

typedef enum {
    /* These get no reply. */
    LINK_WAIT,
    LINK_DRIVE,   /* value: link_drive() */
    LINK_TOUCH,   /* index: a pin that the firmware read, knowing its level already */
    LINK_CLOCK,   /* value: hertz */
    LINK_VDD,     /* value: millivolts */
    LINK_FAULT,   /* index: a Fault; value: after how many bytes */
    LINK_REMARK,  /* payload: a line for the report */
    LINK_CRASH,   /* payload: how the simulated MCU failed, to follow "the firmware" */
    LINK_GIVE_UP, /* payload: why a bridge cannot run the user's firmware at all */

    LINK_FIRST_CALL,
    LINK_SYNC = LINK_FIRST_CALL,
    LINK_SAMPLE,    /* index: a pin. Result: its level. Reply: until when it holds */
    LINK_I2C_WRITE, /* index: address; value: LINK_KEEP_BUS or 0; payload. Result: an I2cResult */
    LINK_I2C_READ,  /* as above, with the count added to the value, and the bytes in the reply */
    LINK_DISPLAY,   /* index: a chip, as in the next four */
    LINK_PIXEL,     /* value: COM * LINK_PIXEL_ROW + SEG. Result: a SegsimPixel */
    LINK_SEGMENT,   /* payload: its name. Result: a SegsimPixel */
    LINK_TEXT,
    LINK_RAM,     /* value: an address */
    LINK_FINDING, /* value: an index. Reply: a LinkFinding, or nothing */
    LINK_COUNT,   /* payload: a rule's name */
    LINK_PASSED,

    /* These two are answered by whoever runs the server. */
    LINK_HELLO,  /* payload: a LinkHello. Reply: a LinkWelcome, or the words of a refusal */
    LINK_CUSTOM, /* payload and reply: anything */
    LINK_KIND_COUNT
} LinkKind;

enum { LINK_KEEP_BUS = 1 << 16, LINK_PIXEL_ROW = 1 << 16, LINK_MAX_ADDRESS = 0x7F };
enum { LINK_MAX_CLOCK_HZ = 100000000, LINK_MAX_MILLIVOLTS = 100000 };

typedef struct {
    SimTime delay; /* passes first */
    uint32_t value;
    uint16_t length; /* of the payload that follows. Text comes with its null. */
    uint8_t kind;
    uint8_t index;
} LinkMessage;

typedef struct {
    SimTime now;
    SimTime horizon; /* the client must call again before it runs past this time */
    int64_t result;
    uint32_t length;
    _Alignas(SimTime) uint8_t payload[LINK_MAX_PAYLOAD];
} LinkReply;

enum { LINK_DRIVE_LOW_AT = 8, LINK_DRIVE_HIGH_AT = 16 };

/* Of `pins`, those in neither `low` nor `high` are released. */
static inline uint32_t link_drive(PinMask pins, PinMask low, PinMask high)
{
    return pins | low << LINK_DRIVE_LOW_AT | high << LINK_DRIVE_HIGH_AT;
}

enum {
    LINK_SETTLED = 1,    /* the supply came up long ago */
    LINK_WALL_CLOCK = 2, /* the program keeps no simulated time, so real pauses count */
    LINK_REOPENED = 4,   /* the process has closed a chip, and expects this one to be new */
    LINK_ENDLESS = 8,    /* a sketch or an MCU: it starts after the chip, and never ends */
};

/* The board that the firmware asks for. Zero or empty means no wish. */
typedef struct {
    uint32_t version;
    uint32_t flags;
    Millivolts vdd, vlcd;
    Frequency oscin;
    uint64_t seed;
    double oscillator;
    char chip[LINK_MAX_NAME];
    char package[LINK_MAX_NAME];
    char panel[LINK_MAX_PATH];
} LinkHello;

/* What the user said about the MCU. Zero or empty leaves the choice to the firmware. */
typedef struct {
    SimTime pin_time;
    Frequency frequency;
    char name[LINK_MAX_NAME];                /* "uno", "esp32", "atmega328p" */
    char map[LINK_PIN_COUNT][LINK_MAX_NAME]; /* the MCU's pin on each of the chip's: "10", "PD4" */
} LinkMcu;

/* Enough to build a twin of the board, glass aside. */
typedef struct {
    SimTime powered_for;
    Frequency oscin;
    uint64_t seed;
    Millivolts vdd, vlcd;
    uint32_t has_vlcd;
    uint32_t chip_count;
    struct {
        char name[LINK_MAX_NAME];
        char package[LINK_MAX_NAME];
        double oscillator;
        uint64_t test2_high;
    } chips[LINK_MAX_CHIPS];
} LinkBoard;

typedef struct {
    LinkMcu mcu;
    LinkBoard board;
    uint32_t chip; /* the one that the firmware asked for */
    PinMask pins;  /* those that the board has */
} LinkWelcome;

typedef struct {
    Finding finding;
    char rule[LINK_MAX_NAME];
} LinkFinding;
