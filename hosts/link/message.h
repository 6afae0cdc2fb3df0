#pragma once

/* What firmware and segsim say to each other. The library speaks the same messages to a board
 * inside its own process, so a program behaves alike with and without `segsim run`.
 *
 * Programs carry the static library of their day, so this only grows: new kinds go at the end of
 * the list, and new members at the end of a struct. */

#include "sim/pins.h"

#include <stddef.h>
#include <string.h>

/* Holds the path of the server's socket. */
#define LINK_VARIABLE "SEGSIM_LINK"

enum {
    LINK_VERSION = 3, /* raising it turns away every program built before */
    LINK_MAX_PAYLOAD = UINT16_MAX,
    LINK_MAX_NAME = 32,
    LINK_MAX_PATH = 4096,
    LINK_PIN_IRQ = PIN_COUNT,
    LINK_PIN_COUNT,
};

typedef enum {
    /* These get no reply. */
    LINK_WAIT,
    LINK_DRIVE,   /* value: link_drive() */
    LINK_TOUCH,   /* index: a pin that the firmware read, knowing its level; value: LINK_MAYBE */
    LINK_CLOCK,   /* value: hertz */
    LINK_VDD,     /* value: millivolts */
    LINK_FAULT,   /* index: a Fault; value: after how many bytes */
    LINK_REMARK,  /* payload: a line for the report */
    LINK_CRASH,   /* payload: how the MCU failed, to follow "the firmware"; a hint may follow */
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

    LINK_LEVELS, /* reply: a LinkLevels */
    /* index: a LinkPiece; value: its byte, or its ACK. Result: the other's. Reply: when it ends */
    LINK_I2C_PIECE,
    LINK_TWIN, /* reply: a LinkTwin */
    LINK_LAST_CALL = LINK_TWIN,

    /* These get no reply either. */
    LINK_WARN,    /* as LINK_CRASH, for a warning */
    LINK_DOUBT,   /* value: nanoseconds that the time since the last edge may really be longer */
    LINK_ADVICE,  /* payload: what to do instead of adding delays, if the clock is too fast */
    LINK_CONSOLE, /* payload: serial output */
    /* For a survey. index: an MCU's pin; value: link_edge(); payload: its name, the first time */
    LINK_EDGE,
    /* Likewise. index: an address that an I2C controller called; payload: a LinkController */
    LINK_CONTROLLER,
    LINK_OPENED, /* payload: the path of a file that it opens, for the guard against overwriting */
    LINK_KIND_COUNT,

    /* Added to a call's kind by a client whose twin of the board has given it the answer. */
    LINK_UNANSWERED = 0x80,
} LinkKind;

static inline bool link_is_call(unsigned kind)
{
    return kind >= LINK_FIRST_CALL && kind <= LINK_LAST_CALL;
}

typedef enum { LINK_START, LINK_WRITE, LINK_READ, LINK_STOP } LinkPiece;

/* It read a whole port, and may have wanted another pin. */
enum { LINK_MAYBE = 1 };

enum { LINK_KEEP_BUS = 1 << 16, LINK_PIXEL_ROW = 1 << 16, LINK_MAX_ADDRESS = 0x7F };
/* Added to the value of any I2C message: the controller is on other pins than the chip. */
enum { LINK_ASIDE = 1 << 17 };
enum { LINK_MAX_CLOCK_HZ = 100000000, LINK_MAX_MILLIVOLTS = 100000 };

typedef struct {
    SimTime delay; /* passes first */
    uint32_t value;
    uint16_t length; /* of the payload that follows. Text comes with its null. */
    uint8_t kind;
    uint8_t index;
} LinkMessage;

static inline unsigned link_kind(const LinkMessage *message)
{
    return message->kind & ~(unsigned)LINK_UNANSWERED;
}

typedef struct {
    SimTime now;
    SimTime horizon; /* the client must call again before it runs past this time */
    int64_t result;
    uint32_t length;
    _Alignas(SimTime) uint8_t payload[LINK_MAX_PAYLOAD];
} LinkReply;

static inline void link_reply_with(LinkReply *reply, const void *payload, size_t size)
{
    memcpy(reply->payload, payload, size);
    reply->length = (uint32_t)size;
}

enum { LINK_DRIVE_LOW_AT = 8, LINK_DRIVE_HIGH_AT = 16 };

/* Of `pins`, those in neither `low` nor `high` are released. */
static inline uint32_t link_drive(PinMask pins, PinMask low, PinMask high)
{
    return pins | low << LINK_DRIVE_LOW_AT | high << LINK_DRIVE_HIGH_AT;
}

enum { LINK_EDGE_HIGH = 1, LINK_EDGE_USUAL = 2, LINK_EDGE_WIRED_AT = 8 };

/* `wired` is the chip's pin that --map puts there, or -1. The `usual` ones are the I2C pins. */
static inline uint32_t link_edge(bool high, bool usual, int wired)
{
    return (high ? LINK_EDGE_HIGH : 0U) | (usual ? LINK_EDGE_USUAL : 0U) |
           (uint32_t)(wired + 1) << LINK_EDGE_WIRED_AT;
}

/* Its pins' names, which are empty if it has none of its own. */
typedef struct {
    char scl[LINK_MAX_NAME], sda[LINK_MAX_NAME];
} LinkController;

/* They last until the firmware does more than wait. */
typedef struct {
    SimTime until, irq_until;
    PinMask levels;    /* with LINK_PIN_IRQ */
    bool is_answering; /* the chip has a bit on the data pin, or soon will */
} LinkLevels;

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

    /* The first release's hello ends here. */
    double pullup, capacitance;
    Millivolts host_volts;
    uint32_t sa0, subaddress;
    char devices[LINK_MAX_PATH]; /* as for --device, with spaces between */
} LinkHello;

enum { LINK_FIRST_HELLO_BYTES = offsetof(LinkHello, pullup) };

/* What the user said about the MCU. Zero or empty leaves the choice to the firmware. */
typedef struct {
    SimTime pin_time;
    Frequency frequency;
    char name[LINK_MAX_NAME];                /* "uno", "esp32", "atmega328p" */
    char map[LINK_PIN_COUNT][LINK_MAX_NAME]; /* the MCU's pin on each of the chip's: "10", "PD4" */
} LinkMcu;

enum {
    LINK_SURVEYED = 1, /* send LINK_EDGE and LINK_CONTROLLER */
    LINK_SOLE = 2,     /* nothing else acts on the board, so a twin of it stays true */
};

typedef struct {
    LinkMcu mcu;
    uint64_t unused[85]; /* the first release had a description of the board here */
    uint32_t chip;       /* the one that the firmware asked for */
    PinMask pins;        /* those that the board has */
    uint32_t flags;
} LinkWelcome;

enum { LINK_MAX_WORDS = 400 };

/* Laid out as the first release had it. */
typedef struct {
    uint32_t unused_rule;
    uint32_t severity;
    int32_t chip;
    uint64_t count;
    SimTime time;
    uint64_t transfer;
    const void *unused_unit;
    double measured, limit;
    char message[LINK_MAX_WORDS];
    char hint[LINK_MAX_WORDS];
    char rule[LINK_MAX_NAME];
} LinkFinding;
