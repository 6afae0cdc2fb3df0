/* An edge that is sure to get through the input filter need not wait in the event queue. And most
 * edges are in the middle of a byte that the host writes, where all there is to do is to shift a
 * bit and compare a few intervals with the tightest seen so far. Any other goes to the decoder. */

#include "bus/batch.h"

#include "bus/transfer.h"
#include "bus/two_wire.h"

#define SCL PIN_BIT(PIN_SCL)
#define SDA PIN_BIT(PIN_SDA)

typedef struct {
    const PinSample *last; /* which only tells the time */
    SimTime offset;
    SimTime lag;
} Batch;

/* Whether the sample's edges are out of the filter before the next one comes. */
static inline bool stands_alone(const Batch *batch, const PinSample *sample)
{
    return sample < batch->last && sample[1].time - sample[0].time >= batch->lag &&
           sample[1].time + batch->offset <= TIME_LIMIT;
}

/* ---- Inside a byte ---- */

/* The part of the decoder's state that the bits of a byte change, held in registers. */
typedef struct {
    PinMask levels;
    unsigned slot;
    Word word;
    ClockEdges clock;
    SimTime data_moved;
    unsigned data_edges;
    unsigned earlier_data_edges; /* before the present bit */
} Bits;

/* Returns false, having done nothing, if the decoder is needed. `least` is the length from which
 * each kind of interval is neither a fault nor a new worst. */
static inline bool take_edge(Bits *bits, const SimTime *least, PinMask moved, SimTime time)
{
    /* The slots after which a nibble or a byte is complete. */
    const unsigned eventful = 1U << (HALF_BYTE - 1) | 1U << (ACK_SLOT - 1);
    bool data_moves = moved & SDA;
    if (bits->levels & SCL) {
        if (!(moved & SCL) || eventful >> bits->slot & 1U ||
            time - bits->clock.rose < least[TIMING_CLOCK_HIGH] ||
            (least[TIMING_DATA_HOLD] > 0 && data_moves)) {
            return false;
        }
        bits->slot++;
        bits->clock.fell = time;
        bits->earlier_data_edges = bits->data_edges;
    } else if (moved == SCL) {
        if (time - bits->clock.fell < least[TIMING_CLOCK_LOW] ||
            time - bits->clock.rose < least[TIMING_CLOCK_PERIOD] ||
            time - bits->data_moved < least[TIMING_DATA_SETUP]) {
            return false;
        }
        bits->clock.rose = time;
        word_shift(&bits->word, bits->levels & SDA);
    } else if (moved != SDA || time - bits->clock.fell < least[TIMING_DATA_HOLD]) {
        return false;
    }
    /* Whether SDA moves is as random as the data, so this has no branch. */
    bits->data_moved ^= (bits->data_moved ^ time) & -(SimTime)data_moves;
    bits->data_edges += data_moves;
    bits->levels ^= moved;
    return true;
}

static inline void hand_back(Bus *bus, const Bits *bits)
{
    TwoWire *state = &bus->two_wire;
    unsigned falls = bits->slot - state->slot;
    unsigned rises = bits->word.bits - bus->word.bits;
    bus->edges[PIN_SCL] += falls + rises;
    bus->edges[PIN_SDA] += bits->data_edges;
    bus->moved[PIN_SCL] =
        time_max(bus->moved[PIN_SCL], time_max(bits->clock.fell, bits->clock.rose));
    bus->moved[PIN_SDA] = bits->data_moved;
    bus->wire = bus->levels = bits->levels;
    bus->word = bits->word;
    state->slot = bits->slot;
    state->clock = bits->clock;
    if (falls > 0) {
        state->chip_had_slot = false;
        state->holding = true;
        state->data_changed = TIME_LONG_AGO;
    }
    if (bits->data_edges > bits->earlier_data_edges) {
        state->holding = false;
        state->data_changed = bits->data_moved;
    }
}

/* Returns the first sample that it leaves. */
static const PinSample *play_bits(Bus *bus, const Batch *batch, const PinSample *sample)
{
    static const SimTime unjudged[TIMING_COUNT] = {0};
    const SimTime *least =
        bus->judged == NO_CHIP ? unjudged : bus->targets[bus->judged].timing.notable_below;
    const TwoWire *state = &bus->two_wire;
    Bits bits = {bus->levels, state->slot, bus->word, state->clock, bus->moved[PIN_SDA], 0, 0};
    /* Just after the chip's slot, an edge on SDA may be the chip's. */
    unsigned shared_slot = state->chip_had_slot ? state->slot : ACK_SLOT;
    for (; stands_alone(batch, sample); sample++) {
        PinMask moved = (sample->levels ^ bits.levels) & (SCL | SDA);
        if ((moved == SDA && bits.slot == shared_slot) ||
            !take_edge(&bits, least, moved, sample->time + batch->offset)) {
            break;
        }
    }
    hand_back(bus, &bits);
    return sample;
}

/* ---- Elsewhere ---- */

static inline void count_edge(Bus *bus, Pin pin, SimTime time)
{
    bus->edges[pin]++;
    bus->moved[pin] = time;
    bus->levels ^= PIN_BIT(pin);
}

/* In the order of bus_drive(): the clock falls, data changes, the clock rises. */
static void play_sample(Bus *bus, const BusLink *link, const Batch *batch, const PinSample *sample)
{
    SimTime time = sample->time + batch->offset;
    PinMask moved = (sample->levels ^ bus->wire) & (SCL | SDA);
    bus->wire ^= moved;
    link->sim->nets.host.low = ~bus->wire & (SCL | SDA);
    link->sim->now = time + batch->lag;
    if (moved & ~sample->levels & SCL) {
        count_edge(bus, PIN_SCL, time);
        two_wire_clock(bus, link, time);
    }
    if (moved & SDA) {
        count_edge(bus, PIN_SDA, time);
        two_wire_data(bus, link, time, true);
    }
    if (moved & sample->levels & SCL) {
        count_edge(bus, PIN_SCL, time);
        two_wire_clock(bus, link, time);
    }
}

static bool takes_batches(const Bus *bus, const Sim *sim)
{
    return bus->protocol == PROTOCOL_I2C && !bus->lines.modelled &&
           bus->opening.count == OPENING_LENGTH && !sim->nets.host.high && !sim->nets.chip.low;
}

static bool host_is_writing(const Bus *bus)
{
    return bus->two_wire.phase == TWO_WIRE_WRITING && !bus->two_wire.chip_has_slot;
}

size_t bus_play(Bus *bus, const BusLink *link, const PinSample *samples, size_t count,
                SimTime offset)
{
    Sim *sim = link->sim;
    if (!takes_batches(bus, sim) || samples[0].time + offset != sim->now) {
        return 0;
    }
    const Batch batch = {samples + count - 1, offset, bus_filter_lag(bus)};
    const PinSample *sample = samples;
    while (sim->events.count == 0) {
        if (host_is_writing(bus)) {
            sample = play_bits(bus, &batch, sample);
        }
        if (!stands_alone(&batch, sample)) {
            break;
        }
        play_sample(bus, link, &batch, sample++);
    }
    sim->nets.host.low = ~bus->wire & (SCL | SDA);
    return (size_t)(sample - samples);
}
