/* `bus.swapped`: reads the opening of the traffic as wired, and with each pair of pins exchanged.
 * It looks only at the shape of frames, so it needs no times and no chip. */

#include "bus/checks/closing.h"

/* The clock pulses of one reading. */
typedef struct {
    unsigned all;
    unsigned framed; /* those in well-formed frames */
    bool open;       /* there is a frame under way, */
    unsigned bits;   /* with this many, */
    unsigned id;     /* and on the four-wire bus this ID */
} Tally;

enum { CLOCKS_A_BYTE = 9 };

static void end_frame(Tally *tally, bool well_formed)
{
    tally->framed += tally->open && well_formed ? tally->bits : 0;
    tally->open = false;
    tally->bits = tally->id = 0;
}

static void count_pulse(Tally *tally)
{
    tally->all++;
    tally->bits += tally->open;
}

/* Whole bytes, and the pulse that carries the STOP. */
static void read_two_wire(Tally *tally, Protocol protocol, PinMask before, PinMask after)
{
    bool clock_high = before & after & PIN_BIT(PIN_SCL);
    bool in_ninth = protocol == PROTOCOL_TWO_WIRE && tally->bits % CLOCKS_A_BYTE == 0;
    if (~before & after & PIN_BIT(PIN_SCL)) {
        count_pulse(tally);
    } else if (clock_high && (before ^ after) & PIN_BIT(PIN_SDA) && !(in_ninth && tally->bits)) {
        end_frame(tally, tally->bits > CLOCKS_A_BYTE && tally->bits % CLOCKS_A_BYTE == 1);
        tally->open = !(after & PIN_BIT(PIN_SDA));
    }
}

/* An ID, then a command, or an address and for a write a cell. */
static bool is_four_wire_frame(const Tally *tally)
{
    unsigned least = tally->id == FRAME_ID_COMMAND ? FRAME_COMMAND_BITS
                     : tally->id == FRAME_ID_WRITE ? FRAME_ADDRESS_BITS + FRAME_CELL_BITS
                                                   : FRAME_ADDRESS_BITS;
    return tally->id >= FRAME_ID_COMMAND && tally->id <= FRAME_ID_READ &&
           tally->bits >= FRAME_ID_BITS + least;
}

static void read_four_wire(Tally *tally, PinMask before, PinMask after)
{
    tally->open |= (before & ~after & PIN_BIT(PIN_CS)) != 0;
    if (~before & after & PIN_BIT(PIN_WR)) {
        if (tally->open && tally->bits < FRAME_ID_BITS) {
            tally->id = tally->id << 1 | ((after & PIN_BIT(PIN_DATA)) != 0);
        }
        count_pulse(tally);
    }
    if (~before & after & PIN_BIT(PIN_CS)) {
        end_frame(tally, is_four_wire_frame(tally));
    }
}

static PinMask exchanged(PinMask levels, PinMask pair)
{
    bool differ = (levels & pair) != 0 && (levels & pair) != pair;
    return differ ? levels ^ pair : levels;
}

static Tally read_opening(const Bus *bus, PinMask pair)
{
    const FirstLevels *opening = &bus->opening;
    bool four_wire = bus->protocol == PROTOCOL_FOUR_WIRE;
    Tally tally = {0};
    for (unsigned i = 1; i < opening->count; i++) {
        PinMask before = exchanged(opening->levels[i - 1], pair);
        PinMask after = exchanged(opening->levels[i], pair);
        if (four_wire) {
            read_four_wire(&tally, before, after);
        } else {
            read_two_wire(&tally, bus->protocol, before, after);
        }
    }
    end_frame(&tally, four_wire ? is_four_wire_frame(&tally) : tally.bits >= CLOCKS_A_BYTE);
    return tally;
}

static bool mostly_framed(Tally tally)
{
    return tally.framed > 0 && 4 * tally.framed >= 3 * tally.all;
}

void check_swapped(const Bus *bus, Sim *sim)
{
    Tally wired = read_opening(bus, 0);
    if (2 * wired.framed > wired.all) {
        return;
    }
    /* Crossed wires can make a good frame by chance, but not most of them. */
    unsigned best = 2 * wired.framed;
    Pin found[2] = {PIN_COUNT, PIN_COUNT};
    for (Pin one = 0; one < PIN_COUNT; one++) {
        for (Pin other = one + 1; other < PIN_COUNT; other++) {
            PinMask pair = PIN_BIT(one) | PIN_BIT(other);
            Tally tally = pair & ~bus->pins ? (Tally){0} : read_opening(bus, pair);
            if (mostly_framed(tally) && tally.framed > best) {
                best = tally.framed;
                found[0] = one;
                found[1] = other;
            }
        }
    }
    if (found[0] == PIN_COUNT) {
        return;
    }
    Finding *finding = findings_raise(&sim->findings, RULE_BUS_SWAPPED, 0, bus->first_edge, 0);
    finding_describe(finding,
                     "%s and %s are swapped: the traffic is well formed with the two exchanged, "
                     "and not as it is wired",
                     pin_label(found[0]), pin_label(found[1]));
    finding_advise(finding, "Exchange %s and %s: on the board, in %s, or in --map.",
                   pin_label(found[0]), pin_label(found[1]),
                   sim->source == SOURCE_LIVE ? "the firmware's pin numbers"
                                              : "the probes or their names");
}
