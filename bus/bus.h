#pragma once

/* The wire side of a board's chips: edges in; words, answers and findings out. One decoder serves
 * all the chips on a bus, and follows other devices' transfers without judging them. */

#include "bus/device.h"
#include "bus/lines.h"
#include "bus/protocol.h"
#include "bus/target.h"
#include "bus/timing.h"
#include "bus/traffic.h"

/* What a bus works on during one call. */
typedef struct {
    Sim *sim;
    const TargetOps *ops;
    void *chips;
    void (*listen)(void *listener, const Traffic *traffic);
    void *listener;
} BusLink;

enum { NO_SUBADDRESS = -1 };

typedef struct {
    const char *title;
    uint8_t address;
    int subaddress; /* of a chip that can be cascaded, or NO_SUBADDRESS */
    TimingChecker timing;
    bool powered;
    SimTime powered_since;
    SimTime quickest_byte; /* eight clocks, in its last transfer; TIME_NEVER before that */
    bool reached;          /* some transfer got through, or failed for a reason already reported */
} BusTarget;

/* The word being shifted in or out. */
typedef struct {
    unsigned bits;
    unsigned value; /* the first bit highest */
    SimTime began;
} Word;

/* The last edges of one clock inside the present transfer, or TIME_LONG_AGO. */
typedef struct {
    SimTime fell;
    SimTime rose;
} ClockEdges;

typedef struct {
    enum { TWO_WIRE_IDLE, TWO_WIRE_FIRST, TWO_WIRE_WRITING, TWO_WIRE_READING } phase;
    unsigned slot; /* the clock pulse in the byte, 0 to 8 */
    bool chip_has_slot, chip_had_slot;
    bool half_stored;
    bool acknowledged;
    bool holding; /* the host has not changed SDA since SCL fell */
    ClockEdges clock;
    SimTime data_changed; /* by the host, for the present bit */
    SimTime data_rose;
    SimTime stopped;
} TwoWire;

/* The end of a transfer, for as long as it may turn out to have been a spike on SDA. */
typedef struct {
    enum { SPIKE_NONE, SPIKE_BEGUN, SPIKE_OVER } phase;
    unsigned slot;
    int chip;
    uint64_t transfer;
    SimTime time, width;
    uint64_t clock_edges; /* of the recording, until then */
} Spike;

/* What the host does in the FZH1691's ninth clocks. */
typedef struct {
    bool stopped, restarted; /* in the present one */
    SimTime briefest;
    struct {
        uint64_t transfer; /* 0 unless the last one held a STOP and a START */
        SimTime time, high;
    } suspect;
} NinthClock;

/* The first levels that the host drove, which are enough to tell how it is wired. */
enum { OPENING_LENGTH = 1024 };

typedef struct {
    unsigned count;
    uint8_t levels[OPENING_LENGTH];
} FirstLevels;

typedef struct {
    enum {
        FOUR_WIRE_IDLE,
        FOUR_WIRE_UNSURE, /* a recording began with /CS low */
        FOUR_WIRE_ID,
        FOUR_WIRE_ADDRESS,
        FOUR_WIRE_COMMAND,
        FOUR_WIRE_SPARE_BIT,
        FOUR_WIRE_DATA,
        FOUR_WIRE_IGNORING,
    } phase;
    Access access;
    Word read;
    bool clocked;
    bool set_up;     /* /CS set-up has been measured */
    unsigned cells;  /* written in this frame */
    uint8_t address; /* of the first */
    uint8_t last_cell;
    unsigned skipped_edges; /* of either clock, while unsure */
    ClockEdges write_clock, read_clock;
    SimTime data_changed;
    SimTime hold_from;
    SimTime deselected;
} FourWire;

/* The chips' side of the data pin. */
typedef struct {
    Drive next;
    bool answering; /* the host is expected to read this bit */
    SimTime asked;  /* the clock edge that called for it */
    SimTime valid;
    SimTime sampled; /* the host's last read of it, or TIME_NEVER */
} BusOutput;

/* A first word has at most this many intervals to measure. */
enum { MAX_HELD_MEASUREMENTS = 64 };

typedef struct {
    Protocol protocol;
    PinMask pins;
    BusTarget targets[MAX_CHIPS];
    int target_count;

    Devices devices;
    BusLines lines;

    PinMask wire;   /* the nets' levels */
    PinMask levels; /* the same, behind the input filter */
    SimTime filter;
    struct {
        SimTime time;
        bool by_host;
    } filtering[2]; /* the SCL and SDA edges inside the filter */

    TwoWire two_wire;
    Spike spike;
    NinthClock ninth;
    FourWire four_wire;
    Word word;
    Cell cell; /* the one being read */
    BusOutput output;
    SimTime started;
    bool announced;     /* the transfer has completed its first word */
    unsigned selected;  /* a bit for each chip that takes part */
    int addressed;      /* the first chip that the transfer is for, or NO_CHIP */
    int judged;         /* the same, unless it cannot listen */
    int device;         /* the other device that answers it, or NO_DEVICE */
    int last_addressed; /* by any transfer so far, or NO_CHIP */
    /* Until its first word is in, a transfer may turn out to be another device's. */
    TimingMeasurement held[MAX_HELD_MEASUREMENTS];
    unsigned held_count;

    bool absent;
    int64_t bytes_before_nack; /* negative when no NACK is to be injected */

    uint64_t transfers;
    uint64_t earlier_transfers; /* before the present recording, which the rest describes */
    SimTime recording_since;
    uint64_t edges[PIN_COUNT];
    SimTime first_edge;
    SimTime moved[PIN_COUNT]; /* each pin's last edge */
    uint64_t stops;           /* that ended a transfer */
    uint64_t edges_at_stop;   /* SCL's */
    bool parks_clock;         /* SCL has been low between two transfers */
    bool saw_bad_id;
    bool warned_of_padding;
    bool ignored_nack;      /* the host went on with a chip that had not answered */
    uint64_t unanswered[2]; /* a bit for each I2C address that no chip here took */
    bool saw_ack;           /* on the wire, for one of our chips */
    FirstLevels opening;
} Bus;

void bus_init(Bus *bus, Protocol protocol, Wiring wiring, const Devices *devices);
void bus_attach(Bus *bus, const char *title, uint8_t address, int subaddress,
                const TimingTable *table, Sim *sim);
void bus_set_supply(Bus *bus, Millivolts vdd);
/* A chip that loses its supply leaves the transfer. */
void bus_set_powered(Bus *bus, const BusLink *link, int chip, bool powered);
/* Whether this I2C address is a chip's, rather than another device's or nobody's. */
bool bus_is_chip(const Bus *bus, unsigned address);

/* The host's drive changes, on any number of pins. */
void bus_drive(Bus *bus, const BusLink *link, Driver host);
/* Takes another source's levels as they stand, with no edges, and forgets any transfer. */
void bus_preset(Bus *bus, const BusLink *link, Source source, PinMask levels);
void bus_sample(Bus *bus, const Sim *sim, Pin pin);
void bus_handle_event(Bus *bus, const BusLink *link, EventKind kind);
void bus_set_absent(Bus *bus, const BusLink *link, bool absent);

/* What the chips have taken of a written byte that is not yet reported, for a run that ends there.
 */
bool bus_word_in_flight(const Bus *bus, Traffic *traffic);

/* How long after its last clock edge the host read SDA, in a two-wire transfer that is still open;
 * otherwise 0. */
SimTime bus_polled_for(const Bus *bus);

/* Raises what can be judged only when the run is over. */
void bus_conclude(const Bus *bus, Sim *sim);
