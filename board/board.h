#pragma once

/* Chips on one bus, with their supplies and glass. A board allocates nothing and holds no pointer
 * into itself. It is large (tens of kilobytes), so keep arrays of them off the stack. */

#include "board/input.h"
#include "board/rail.h"
#include "bus/bus.h"
#include "bus/host.h"
#include "chips/chip.h"
#include "glass/meter.h"

typedef struct Board Board;
typedef struct Panel Panel;

typedef struct {
    Protocol protocol; /* used when there are no chips, to decode a bus */
    size_t chip_count;
    ChipConfig chips[MAX_CHIPS];
    const Panel *panels[MAX_CHIPS]; /* borrowed; NULL for none */
    Millivolts vdd;                 /* 0 starts the board unpowered */
    bool has_vlcd;                  /* otherwise VLCD is wired for full drive */
    Millivolts vlcd;
    Frequency oscin;
    uint64_t seed;
    SimTime powered_for; /* how long before time 0 the supplies came up */
    Wiring wiring;
    Devices devices; /* they answer only on I2C */
} BoardConfig;

/* `powered_for` of a chip that has long settled. */
#define BOARD_SETTLED TIME_HOUR

/* Any callback may be NULL. None may change the board. */
typedef struct {
    void *context;
    /* Just before the input is applied, with the board already at its time. Not for INPUT_WAIT. */
    void (*on_input)(void *context, const Board *board, const BoardInput *input);
    /* Time is about to pass from board_now() to `until`. Nets, RAM and registers stay as they are
     * throughout; chip_outputs() and chip_irq() give the rest. */
    void (*on_elapse)(void *context, const Board *board, SimTime until);
    void (*on_traffic)(void *context, const Board *board, const Traffic *traffic);
    bool wants_meaning; /* fill in Traffic.meaning, which costs time */
} Observer;

enum { MAX_OBSERVERS = 8 };

struct Board {
    BoardConfig config;
    Bus bus;
    Chip chips[MAX_CHIPS];
    Rail rails[SUPPLY_COUNT];
    bool vlcd_separate;
    Observer observers[MAX_OBSERVERS];
    size_t observer_count;
    bool watches_inputs, watches_time;
    Sim sim; /* last, so that a copy can leave out the unused findings */
};

/* One chip at its default supply, powered up at time 0. */
BoardConfig board_config_for(const ChipModel *model);
/* Why the configuration cannot be built, or NULL if it can. The text is in `problem`. */
const char *board_config_problem(const BoardConfig *config, char *problem, size_t size);

void board_init(Board *board, const BoardConfig *config);
/* A snapshot, or the return to one. The copy has no observers. */
void board_copy(Board *copy, const Board *board);
/* How many bytes at the start of the struct are in use, which is all that a copy needs. */
size_t board_used_size(const Board *board);
void board_observe(Board *board, Observer observer);
/* Removes the observers that have this context. */
void board_forget(Board *board, const void *context);

/* Lets time pass up to the input's, then applies it. An earlier time counts as now. Pins that
 * change together move in the order that makes them data: /CS falls, clocks fall, data changes,
 * clocks rise, /CS rises. */
void board_apply(Board *board, const BoardInput *input);

/* Shorthands for board_apply(), at the present time unless they take one. */
void board_advance(Board *board, SimTime time);
void board_wait(Board *board, SimTime duration);
void board_drive(Board *board, Pin pin, Drive drive);
bool board_sample(Board *board, Pin pin);
/* A ramp goes on while later inputs arrive. */
void board_set_supply(Board *board, Supply supply, Millivolts level, SimTime ramp);
void board_set_oscin(Board *board, Frequency oscin);
void board_set_source(Board *board, Source source, SimTime resolution, PinMask levels);
void board_inject(Board *board, Fault fault, uint32_t after);
void board_measure(Board *board, LineMeasure measure);
void board_doubt(Board *board, SimTime extra);
/* A recording's samples, each `offset` later. A high level counts as released. */
void board_play(Board *board, const PinSample *samples, size_t count, SimTime offset);

/* For host_init(). Its reads are not judged by `timing.read-early`. */
HostPort board_host_port(Board *board);

static inline SimTime board_now(const Board *board)
{
    return board->sim.now;
}

/* As the chips see them. */
static inline PinMask board_levels(const Board *board)
{
    return nets_levels(&board->sim.nets);
}

/* As the host reads them, which differs only while a line is rising. */
static inline PinMask board_host_levels(const Board *board)
{
    return board->sim.nets.rising ? lines_host_levels(&board->bus.lines, &board->sim)
                                  : board_levels(board);
}

/* Whether the wiring is given, so that a line's voltage says more than its level. */
static inline bool board_has_curves(const Board *board)
{
    return board->bus.lines.modelled;
}

/* For line_volts(). It holds until the next input or event. */
static inline LineCurve board_line(const Board *board, Pin pin)
{
    return lines_curve(&board->bus.lines, &board->sim, pin);
}

static inline Thresholds board_thresholds(const Board *board)
{
    return board->bus.lines.thresholds;
}

static inline const TimingChecker *board_timing(const Board *board, size_t chip)
{
    return &board->bus.targets[chip].timing;
}

/* Waits until edges that are still rising, or inside the input filter, have landed. */
void board_settle(Board *board);

/* The board as a report sees it if the run ends now: a copy in which edges still inside the input
 * filter have landed, the closing checks have run and `sim.findings` is sorted. */
void board_conclude(Board *ended, const Board *board);

/* What each pixel settles to if nothing changes, integrated from the waveforms, blinking aside. */
void board_exposure(const Board *board, size_t chip, Exposure *exposure);
