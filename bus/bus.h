#pragma once

/* The wire side of a board's chips: edges in; words, answers and findings out. One decoder serves
 * all the chips on a bus, and follows other devices' transfers without judging them. */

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

typedef struct {
    const char *title;
    uint8_t address;
    TimingChecker timing;
    bool reached; /* some transfer got through, or failed for a reason already reported */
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

    PinMask wire;   /* the nets' levels */
    PinMask levels; /* the same, behind the input filter */
    SimTime filter;
    struct {
        SimTime time;
        bool by_host;
    } filtering[2]; /* the SCL and SDA edges inside the filter */

    TwoWire two_wire;
    Spike spike;
    FourWire four_wire;
    Word word;
    Cell cell; /* the one being read */
    BusOutput output;
    SimTime started;
    bool announced;    /* the transfer has completed its first word */
    unsigned selected; /* a bit for each chip that takes part */
    int addressed;     /* the first chip that the transfer is for, or NO_CHIP */
    int judged;        /* the same, unless it cannot listen */
    /* Until its first word is in, a transfer may turn out to be another device's. */
    TimingMeasurement held[MAX_HELD_MEASUREMENTS];
    unsigned held_count;

    bool absent;
    int64_t bytes_before_nack; /* negative when no NACK is to be injected */

    uint64_t transfers;
    uint64_t earlier_transfers; /* before the present recording, which the rest describes */
    uint64_t edges[PIN_COUNT];
    SimTime first_edge;
    uint64_t unanswered[2]; /* a bit for each I2C address that no chip here took */
    bool saw_ack;           /* on the wire, for one of our chips */
} Bus;

void bus_init(Bus *bus, Protocol protocol);
void bus_attach(Bus *bus, const char *title, uint8_t address, const TimingTable *table, Sim *sim);
void bus_set_supply(Bus *bus, Millivolts vdd);

/* The host's drive changes, on any number of pins. */
void bus_drive(Bus *bus, const BusLink *link, Driver host);
/* Takes levels as they stand, with no edges, and forgets any transfer. */
void bus_preset(Bus *bus, const BusLink *link, PinMask levels);
void bus_sample(Bus *bus, const Sim *sim, Pin pin);
void bus_handle_event(Bus *bus, const BusLink *link, EventKind kind);
/* A chip leaves the transfer, having lost its supply. */
void bus_drop(Bus *bus, const BusLink *link, int chip);
void bus_set_absent(Bus *bus, const BusLink *link, bool absent);

/* What the chips have taken of a written byte that is not yet reported, for a run that ends there.
 */
bool bus_word_in_flight(const Bus *bus, Traffic *traffic);

/* How long after its last clock edge the host read SDA, in a two-wire transfer that is still open;
 * otherwise 0. */
SimTime bus_polled_for(const Bus *bus);

/* Raises what can be judged only when the run is over. */
void bus_conclude(const Bus *bus, Sim *sim);
