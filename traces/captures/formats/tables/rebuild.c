#include "traces/captures/formats/tables/rebuild.h"

/* A START, nine clocks and a STOP, at three phases each, and one to spare. */
enum { PHASES_IN_A_FRAME = 3 * (1 + 9 + 1) + 1 };

/* The shortest passes every chip's input filter; the longest gives about 100 kHz. */
#define SHORTEST_PHASE (400 * TIME_NS)
#define LONGEST_PHASE (3 * TIME_US)

void rebuild_start(Rebuilder *rebuilder, Changes *changes, const Frame *first)
{
    rebuilder->changes = changes;
    rebuilder->levels = ~0U;
    rebuilder->cursor = time_min(first->time, 0);
    changes_put(changes, rebuilder->cursor, rebuilder->levels);
    rebuilder->cursor += SHORTEST_PHASE;
}

static void drive(Rebuilder *rebuilder, Pin pin, bool high, SimTime phase)
{
    rebuilder->levels = levels_with(rebuilder->levels, PIN_BIT(pin), high);
    changes_put(rebuilder->changes, rebuilder->cursor, rebuilder->levels);
    rebuilder->cursor += phase;
}

/* Leaves the clock high. */
static void put_bit(Rebuilder *rebuilder, bool bit, SimTime phase)
{
    drive(rebuilder, PIN_SCL, false, phase);
    drive(rebuilder, PIN_SDA, bit, phase);
    drive(rebuilder, PIN_SCL, true, phase);
}

static void put_start(Rebuilder *rebuilder, SimTime phase)
{
    if (rebuilder->in_transfer) {
        put_bit(rebuilder, true, phase);
    }
    drive(rebuilder, PIN_SDA, false, phase);
    rebuilder->in_transfer = true;
}

static void put_stop(Rebuilder *rebuilder, SimTime phase)
{
    if (rebuilder->in_transfer) {
        put_bit(rebuilder, false, phase);
        drive(rebuilder, PIN_SDA, true, phase);
    }
    rebuilder->in_transfer = false;
}

static void put_byte(Rebuilder *rebuilder, const Frame *frame, SimTime phase)
{
    for (unsigned bit = 0x80; bit; bit >>= 1) {
        put_bit(rebuilder, frame->byte & bit, phase);
    }
    if (frame->answer != ANSWER_MISSING) {
        put_bit(rebuilder, frame->answer == ANSWER_NACK, phase);
    }
}

/* A START is drawn with the address that follows it, so that a table without STARTs works too.
 * Data before the first address is the end of a transfer that began before the capture. */
static void put_i2c(Rebuilder *rebuilder, const Frame *frame, const Frame *next, SimTime phase)
{
    if (frame->kind == FRAME_ADDRESS) {
        put_start(rebuilder, phase);
    }
    if (rebuilder->in_transfer && (frame->kind == FRAME_ADDRESS || frame->kind == FRAME_DATA)) {
        put_byte(rebuilder, frame, phase);
    }
    /* ASSUMED: where STOPs were not recorded, each transfer ends with one. */
    if (frame->kind == FRAME_STOP || (rebuilder->lacks_stops && next->kind != FRAME_DATA)) {
        put_stop(rebuilder, phase);
    }
}

static void put_four_wire(Rebuilder *rebuilder, const Frame *frame, const Frame *next,
                          SimTime phase)
{
    if (frame->kind == FRAME_START) {
        drive(rebuilder, PIN_CS, true, phase);
        drive(rebuilder, PIN_CS, false, phase);
        rebuilder->in_transfer = true;
    }
    for (unsigned bit = frame->word_bits; rebuilder->in_transfer && bit-- > 0;) {
        drive(rebuilder, PIN_WR, false, phase);
        drive(rebuilder, PIN_DATA, frame->word >> bit & 1U, phase);
        drive(rebuilder, PIN_WR, true, phase);
    }
    if (frame->kind == FRAME_STOP || (rebuilder->lacks_stops && next->kind != FRAME_DATA)) {
        drive(rebuilder, PIN_CS, true, phase);
        rebuilder->in_transfer = false;
    }
}

void rebuild_frame(Rebuilder *rebuilder, const Frame *frame, const Frame *next)
{
    rebuilder->cursor = time_max(rebuilder->cursor, frame->time);
    SimTime share = (next->time - rebuilder->cursor) / PHASES_IN_A_FRAME;
    SimTime phase = time_min(time_max(share - share % TIME_NS, SHORTEST_PHASE), LONGEST_PHASE);
    (rebuilder->four_wire ? put_four_wire : put_i2c)(rebuilder, frame, next, phase);
}
