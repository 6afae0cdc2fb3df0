#pragma once

/* The chip around the processor: its time, its blocks of registers and the wires between them.
 * Counters are functions of time, so nothing is done between one event and the next. */

#include "hosts/arm/core/cpu.h"
#include "hosts/arm/core/nvic.h"
#include "hosts/mcu/mcu.h"
#include "sim/time.h"

typedef struct Soc Soc;
typedef struct Block Block;

/* Any function may be NULL. Offsets are of whole words, and `lanes` are the bits accessed. */
typedef struct {
    const char *registers; /* the names of its words in turn, with "-" for a gap */
    size_t state_size;
    bool is_plain; /* it reads back what was written, clocked or not, and spins are let go */
    const char *stuck_hint; /* if a long wait on it is always a mistake: why it may be */
    bool (*is_at_rest)(const Block *block); /* so that a main loop may well keep looking at it */
    void (*reset)(Block *block);
    uint32_t (*read)(Block *block, unsigned offset, uint32_t lanes);
    void (*write)(Block *block, unsigned offset, uint32_t value, uint32_t lanes);
    void (*event)(Block *block);
    void (*reroute)(Block *block); /* pins have been given to peripherals, or taken back */
} Model;

enum { BLOCK_WORDS = 256, MAX_NAMED_BLOCKS = 64, MAX_BLOCKS = 128, MAX_PORTS = 8 };

struct Block {
    Soc *soc;
    BlockRow row;
    const Model *model;
    void *state;

    int64_t hertz; /* of its clock, which had ticked `ticks` times by `since` */
    int64_t ticks;
    SimTime since;
    SimTime due;
    int64_t due_tick; /* if that is what `due` stands for, or -1 */

    bool is_clocked, was_ever_clocked;
    unsigned bus_doubt; /* the most cycles that its bus adds to an access */
    unsigned lost_accesses;
    bool has_told;                /* of what it does not model, or of its bite */
    uint8_t lines;                /* which of its interrupts it asserts */
    bool wants_write, wants_read; /* of the DMA */
    uint32_t dma_left;            /* transfers, on the channel that serves it */
    uint32_t words[BLOCK_WORDS];
};

/* The pins that a port has given to peripherals. */
typedef struct {
    uint16_t alternate, open_drain;
    uint64_t functions; /* four bits for each */
} Routes;

typedef struct {
    const Block *block; /* NULL for none */
    unsigned offset;
    uint32_t from; /* the instruction */
} Access;

/* Reads of a counter, with nothing changed between them. */
typedef struct {
    uint64_t changes, turns;
} Poll;

/* Each is its flag in RCC->CSR. */
typedef enum {
    NO_RESET,
    RESET_BY_SOFTWARE = 1 << 28,
    RESET_BY_IWDG = 1 << 29,
    RESET_BY_WWDG = 1 << 30,
} ResetCause;

struct Soc {
    Cpu cpu;
    Nvic nvic;
    Program *program;
    const Family *family;

    SimTime now;   /* of the access or event in hand */
    SimTime base;  /* when the CPU's count of cycles was 0 */
    int64_t cycle; /* in 65536ths of a picosecond */
    SimTime next_due;
    uint64_t scheduled; /* a bit for each block */

    int64_t crystal; /* the user's, or 0 */
    Clocks clocks;
    int64_t core_hertz;
    unsigned wait_states;
    bool is_stopped;        /* in deep sleep */
    ResetCause reset_cause; /* of the one that is due */

    Routes routes[MAX_PORTS];
    uint32_t remaps; /* the F1's AFIO->MAPR */

    /* For telling that the firmware only waits. */
    uint64_t changes;     /* events and writes */
    SimTime steady_until; /* what has been read will not change before this, but for an event */
    Access last_read;
    Poll poll;
    SimTime written_at; /* the last write to anything outside the core */

    Block blocks[MAX_BLOCKS];
    size_t block_count;
    Block *scb, *rcc;
};

#define REGISTER(block, offset) ((block)->words[(offset) / sizeof(uint32_t)])

/* The registers of the SCB that the rest of the chip minds. */
enum { SCB_VTOR = 0x08, SCB_SCR = 0x10 };
enum { SLEEPONEXIT = 1 << 1, SLEEPDEEP = 1 << 2, SEVONPEND = 1 << 4 };

/* ---- Time ---- */

enum { CYCLE_FRACTION_BITS = 16 };

static inline SimTime soc_cpu_time(const Soc *soc)
{
    return soc->base + ((int64_t)soc->cpu.cycles * soc->cycle >> CYCLE_FRACTION_BITS);
}

/* The CPU's count of cycles at a time, which is at most some seconds after `base`. */
uint64_t soc_cycles_at(const Soc *soc, SimTime time);
/* Starts that count again. Not during a run, unless the run is ended. */
void soc_rebase(Soc *soc, SimTime time);
void soc_set_core_clock(Soc *soc, int64_t hertz);

/* Runs the events that are due by the CPU's time, and makes that `now`. */
void soc_catch_up(Soc *soc);
/* Brings segsim up to `now`, before a pin is touched or the user is told anything. */
void soc_sync(Soc *soc);
/* A counter has been read, which will read otherwise from `changes_at` on. */
void soc_saw_timer(Soc *soc, SimTime changes_at);

/* Where the firmware is. */
Place soc_place(const Soc *soc);

/* ---- Blocks ---- */

/* Returns NULL if there is no room. */
Block *soc_add(Soc *soc, const BlockRow *row, const Model *model);
/* NULL if the part has none. */
Block *soc_block_named(Soc *soc, const char *name);
void block_reset(Block *block);

/* Puts these lanes into the register, and returns what it held. */
uint32_t block_store(Block *block, unsigned offset, uint32_t value, uint32_t lanes);

typedef struct {
    char text[48];
} RegisterName;

/* "SPI1->SR", or its address. */
RegisterName block_register_name(const Block *block, unsigned offset);
/* Remarks, once for a block, that the firmware uses what is not modelled. */
void block_tell_gap(Block *block, unsigned offset, const char *gap);
/* Makes the hint of the next failure say how to turn on the block's clock. */
void block_hint_at_clock(const Block *block);

void block_set_clock(Block *block, int64_t hertz);
int64_t block_ticks(const Block *block);
SimTime block_time_of(const Block *block, int64_t tick);
/* How long so many of its ticks take: TIME_LIMIT if it has no clock. */
SimTime block_duration(const Block *block, int64_t ticks);

/* A block has one event to come at most. TIME_NEVER takes it back. */
void block_schedule(Block *block, SimTime time);
/* This one follows any change of its clock. */
void block_schedule_tick(Block *block, int64_t tick);

/* Bit N is the level of the row's interrupt N. */
void block_interrupt(Block *block, unsigned lines);
void soc_pend(Soc *soc, unsigned number);
void block_request_dma(Block *block, bool wants_write, bool wants_read);
