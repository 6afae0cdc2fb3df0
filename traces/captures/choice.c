#include "traces/captures/choice.h"

#include "traces/captures/map.h"
#include "traces/captures/names.h"

#include <stdlib.h>

/* Fewer than this are a board powering up, or a probe being clipped on. */
enum { FEWEST_EDGES_OF_TRAFFIC = 8 };

PinMask choice_open_pins(const Choice *choice)
{
    return protocol_pins(choice->protocol) & ~PIN_BIT(PIN_RD) & ~choice->selection.used;
}

static bool is_open(const Choice *choice, Pin pin)
{
    return protocol_pins(choice->protocol) & ~choice->selection.used & PIN_BIT(pin);
}

static bool is_taken(const Recording *recording, const Selection *selection, Wire wire)
{
    FOR_EACH_WIRE (slot, selection->used) {
        if (recording_same_wire(recording, selection->wires[slot], wire)) {
            return true;
        }
    }
    return false;
}

static void choose(Choice *choice, unsigned slot, Wire wire, Reason reason)
{
    choice->selection.wires[slot] = wire;
    choice->selection.used |= 1U << slot;
    choice->selection.has_supply |= slot == SUPPLY_SLOT;
    choice->reasons[slot] = reason;
}

/* ---- By what the file says ---- */

/* The channels that suit a slot best by their names. */
typedef struct {
    NameFit fit;
    unsigned rank; /* among equal fits, the lowest wins */
    Wire wire;
    bool unique;
} Naming;

static NameFit fit_of(const Channel *channel, unsigned slot)
{
    if (channel->width != 1) {
        return NAME_UNRELATED;
    }
    if (slot == SUPPLY_SLOT) {
        return name_is_supply(channel->leaf) ? NAME_IS_PIN : NAME_UNRELATED;
    }
    return channel->kind == CHANNEL_REAL ? NAME_UNRELATED : name_fit(channel->leaf, (Pin)slot);
}

/* In a simulation, the outermost signal of a name is the wire itself. Where an analyser has both,
 * a line's logic channel has the finer timing, and a supply's analog one says more. */
static Naming find_naming(const Recording *recording, const Selection *taken, unsigned slot)
{
    Naming best = {.fit = NAME_UNRELATED};
    for (size_t i = 0; i < recording->channel_count; i++) {
        const Channel *channel = &recording->channels[i];
        bool second_best = (channel->kind == CHANNEL_LOGIC) == (slot == SUPPLY_SLOT);
        Naming each = {fit_of(channel, slot), 2 * channel->depth + second_best, {i, 0}, true};
        if (each.fit == NAME_UNRELATED || is_taken(recording, taken, each.wire)) {
            continue;
        }
        if (each.fit > best.fit || (each.fit == best.fit && each.rank < best.rank)) {
            best = each;
        } else if (each.fit == best.fit && each.rank == best.rank) {
            best.unique &= recording_same_wire(recording, best.wire, each.wire);
        }
    }
    return best;
}

static void name_slot(const Recording *recording, unsigned slot, NameFit least, Choice *choice)
{
    Naming naming = find_naming(recording, &choice->selection, slot);
    if (naming.unique && naming.fit >= least) {
        choose(choice, slot, naming.wire, BY_NAME);
    }
}

static void choose_by_name(const Recording *recording, NameFit least, Choice *choice)
{
    FOR_EACH_WIRE (pin, protocol_pins(choice->protocol) & ~choice->selection.used) {
        name_slot(recording, pin, least, choice);
    }
}

/* Not beside --map, which may be picking another bus than the decoder's. */
static void choose_by_decoder(const Recording *recording, Choice *choice)
{
    bool mapped = choice->selection.used & ALL_PINS;
    for (size_t i = 0; !mapped && i < recording->channel_count; i++) {
        int pin = recording->channels[i].decoded_as;
        if (pin != NO_PIN && is_open(choice, (Pin)pin) &&
            !is_taken(recording, &choice->selection, (Wire){i, 0})) {
            choose(choice, (unsigned)pin, (Wire){i, 0}, BY_DECODER);
        }
    }
}

/* "SCL" and "SDA" leave no doubt, while "CLK" and "DATA" may go with a select. */
static Protocol bus_by_names(const Recording *recording, const Choice *so_far)
{
    static const struct {
        Protocol protocol;
        NameFit least;
    } tries[] = {{PROTOCOL_I2C, NAME_HAS_PIN},
                 {PROTOCOL_FOUR_WIRE, NAME_HAS_SYNONYM},
                 {PROTOCOL_I2C, NAME_HAS_SYNONYM}};
    for (size_t i = 0; i < LENGTH(tries); i++) {
        Choice choice = *so_far;
        choice.protocol = tries[i].protocol;
        choose_by_decoder(recording, &choice);
        choose_by_name(recording, tries[i].least, &choice);
        if (!choice_open_pins(&choice)) {
            return choice.protocol;
        }
    }
    return ANY_BUS;
}

/* ---- By the edges ---- */

/* A pin that several channels are named for is one of them. */
static void allow_wires(const Recording *recording, const Choice *choice, const Selection *watched,
                        PinMask allowed[PIN_COUNT])
{
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        PinMask open = watched->used & ~choice->selection.used;
        PinMask named = 0;
        FOR_EACH_WIRE (slot, open) {
            if (fit_of(&recording->channels[watched->wires[slot].channel], pin) >= NAME_HAS_PIN) {
                named |= 1U << slot;
            }
        }
        allowed[pin] = selection_has(&choice->selection, pin) ? PIN_BIT(pin) : named ? named : open;
    }
}

static void take_lowest(const Survey *survey, PinMask *wires, Pin pin, Choice *choice)
{
    choose(choice, pin, survey->watched.wires[__builtin_ctz(*wires)], BY_ORDER);
    *wires &= *wires - 1;
}

/* A dead bus has no pattern, and should be judged all the same. Any choice will do when there are
 * no channels to spare, or when they all rest at one level. */
static void choose_on_a_dead_bus(const Survey *survey, Choice *choice)
{
    const Pattern *pattern = &survey->patterns[0];
    PinMask spare = survey->watched.used & ~choice->selection.used;
    PinMask moving = 0;
    for (unsigned slot = 0; slot < MAX_WIRES; slot++) {
        moving |= (PinMask)(pattern->activity[slot].edges >= FEWEST_EDGES_OF_TRAFFIC) << slot;
    }
    moving &= ~((PinMask)choice->selection.has_supply << SUPPLY_SLOT);
    choice->nothing_moves = survey->saw_all && !moving;
    int needed = __builtin_popcount(choice_open_pins(choice));
    PinMask high = pattern->last.levels & spare;
    bool alike = !moving && (high == 0 || high == spare) && __builtin_popcount(spare) >= needed;
    bool all_needed = __builtin_popcount(spare) == needed && spare & ~moving;
    if (!survey->saw_all || choice->protocol == ANY_BUS || !(alike || all_needed)) {
        return;
    }
    moving &= spare;
    spare &= ~moving;
    const Pin order[] = {protocol_clock(choice->protocol), protocol_data(choice->protocol), PIN_CS};
    for (size_t i = 0; i < LENGTH(order); i++) {
        if (is_open(choice, order[i])) {
            take_lowest(survey, moving ? &moving : &spare, order[i], choice);
        }
    }
}

/* `dead`, if not NULL, gets the choice that would do if the bus has no traffic. */
static bool choose_by_edges(Recording *recording, ChannelKind kind, Choice *choice, Choice *dead,
                            Error *error)
{
    Survey *survey = malloc(sizeof *survey);
    if (!survey) {
        return recording_out_of_memory(recording, error);
    }
    survey->briefly = choice->briefly;
    PinMask allowed[PIN_COUNT];
    bool ok = survey_choose_wires(survey, recording, &choice->selection, kind, error);
    if (ok) {
        allow_wires(recording, choice, &survey->watched, allowed);
        ok = survey_run(survey, recording, choice->protocol, allowed, error);
    }
    Guess guess;
    if (ok && survey_guess(survey, allowed, &guess, &choice->protocol)) {
        for (Pin pin = 0; pin < PIN_COUNT; pin++) {
            if (guess.wires[pin] != NO_WIRE && is_open(choice, pin)) {
                choose(choice, pin, survey->watched.wires[guess.wires[pin]], BY_EDGES);
            }
        }
    } else if (ok && dead) {
        choose_on_a_dead_bus(survey, dead);
    }
    free(survey);
    return ok;
}

/* When one pin is open and one channel is left, there is nothing to choose. */
static void choose_the_last(const Recording *recording, Choice *choice)
{
    PinMask open = choice_open_pins(choice);
    size_t spare = 0;
    Wire last = {0, 0};
    for (size_t i = 0; i < recording->channel_count; i++) {
        if (recording->channels[i].kind != CHANNEL_REAL &&
            !is_taken(recording, &choice->selection, (Wire){i, 0})) {
            spare += recording->channels[i].width;
            last.channel = i;
        }
    }
    if (__builtin_popcount(open) == 1 && spare == 1) {
        choose(choice, (unsigned)__builtin_ctz(open), last, BY_ELIMINATION);
    }
}

static bool search_edges(Recording *recording, Choice *choice, Choice *dead, Error *error)
{
    return choose_by_edges(recording, CHANNEL_LOGIC, choice, dead, error) &&
           (!choice_open_pins(choice) ||
            choose_by_edges(recording, CHANNEL_ANALOG, choice, NULL, error));
}

static bool choose_pins(Recording *recording, Choice *choice, Error *error)
{
    choose_by_decoder(recording, choice);
    choose_by_name(recording, NAME_HAS_PIN, choice);
    /* A lone "CLK" could be anything: synonyms count when they complete the bus. */
    Choice with_synonyms = *choice;
    choose_by_name(recording, NAME_HAS_SYNONYM, &with_synonyms);
    if (choice_open_pins(&with_synonyms)) {
        Choice dead = *choice;
        if (!search_edges(recording, choice, &dead, error)) {
            return false;
        }
        if (choice_open_pins(choice)) {
            choose_the_last(recording, &with_synonyms);
            *choice = choice_open_pins(&with_synonyms) ? dead : with_synonyms;
        }
        return true;
    }
    *choice = with_synonyms;
    /* An unnamed channel may yet be /RD. */
    ChannelKind kind = recording->channels[choice->selection.wires[PIN_WR].channel].kind;
    return !is_open(choice, PIN_RD) || recording->format->decoded ||
           choose_by_edges(recording, kind, choice, NULL, error);
}

bool choice_make(Recording *recording, const char *map, Choice *choice, Error *error)
{
    Protocol protocol = choice->protocol;
    if (recording->format->decoded) {
        choice->protocol = protocol == ANY_BUS ? bus_by_names(recording, choice) : protocol;
        choose_by_name(recording, NAME_IS_PIN, choice);
        return true;
    }
    bool names_supply = false;
    if (map && protocol == ANY_BUS) {
        map_shows_bus(map, &choice->protocol);
    }
    if (map && !map_apply(recording, choice->protocol == ANY_BUS ? PROTOCOL_I2C : choice->protocol,
                          map, &choice->selection, &names_supply, error)) {
        return false;
    }
    if (!names_supply) {
        name_slot(recording, SUPPLY_SLOT, NAME_IS_PIN, choice);
    }
    if (choice->protocol == ANY_BUS) {
        choice->protocol = bus_by_names(recording, choice);
    }
    return choice->protocol == ANY_BUS ? search_edges(recording, choice, choice, error)
                                       : choose_pins(recording, choice, error);
}
