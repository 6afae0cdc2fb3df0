#include "traces/captures/choice.h"

#include "traces/captures/map.h"
#include "traces/captures/names.h"
#include "traces/captures/survey.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The channels that suit a pin best by their names. */
typedef struct {
    NameFit fit;
    unsigned depth;
    Wire wire;
    bool unique;
} Naming;

static PinMask required_pins(Protocol protocol)
{
    return protocol_pins(protocol) & ~PIN_BIT(PIN_RD);
}

static bool has_pin(PinMask pins, Pin pin)
{
    return pins & PIN_BIT(pin);
}

static bool is_taken(const Recording *recording, const Selection *selection, Wire wire)
{
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        if (selection_has(selection, pin) &&
            recording_same_wire(recording, selection->wires[pin], wire)) {
            return true;
        }
    }
    return false;
}

static void choose(Choice *choice, Pin pin, Wire wire, Reason reason)
{
    choice->selection.wires[pin] = wire;
    choice->selection.used |= PIN_BIT(pin);
    choice->reasons[pin] = reason;
}

static NameFit fit_of(const Channel *channel, Pin pin)
{
    return channel->width == 1 ? name_fit(channel->leaf, pin) : NAME_UNRELATED;
}

/* In a simulation, the outermost signal of a name is the wire itself. */
static Naming find_naming(const Recording *recording, const Selection *taken, Pin pin)
{
    Naming best = {.fit = NAME_UNRELATED};
    for (size_t i = 0; i < recording->channel_count; i++) {
        const Channel *channel = &recording->channels[i];
        Naming each = {fit_of(channel, pin), channel->depth, {i, 0}, true};
        if (each.fit == NAME_UNRELATED || is_taken(recording, taken, each.wire)) {
            continue;
        }
        if (each.fit > best.fit || (each.fit == best.fit && each.depth < best.depth)) {
            best = each;
        } else if (each.fit == best.fit && each.depth == best.depth) {
            best.unique &= recording_same_wire(recording, best.wire, each.wire);
        }
    }
    return best;
}

static void choose_by_name(const Recording *recording, Protocol protocol, NameFit least,
                           Choice *choice)
{
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        if (has_pin(protocol_pins(protocol) & ~choice->selection.used, pin)) {
            Naming naming = find_naming(recording, &choice->selection, pin);
            if (naming.unique && naming.fit >= least) {
                choose(choice, pin, naming.wire, BY_NAME);
            }
        }
    }
}

static bool is_complete(const Choice *choice, Protocol protocol)
{
    return (required_pins(protocol) & ~choice->selection.used) == 0;
}

/* A pin that several channels are named for is one of them. */
static void allow_wires(const Recording *recording, const Choice *choice, const Selection *watched,
                        PinMask allowed[PIN_COUNT])
{
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        PinMask open = watched->used & ~choice->selection.used;
        PinMask named = 0;
        for (unsigned slot = 0; slot < MAX_WIRES; slot++) {
            if (open >> slot & 1U &&
                fit_of(&recording->channels[watched->wires[slot].channel], pin) >= NAME_HAS_PIN) {
                named |= 1U << slot;
            }
        }
        allowed[pin] = selection_has(&choice->selection, pin) ? PIN_BIT(pin) : named ? named : open;
    }
}

static bool choose_by_edges(const Recording *recording, Protocol protocol, Choice *choice,
                            Error *error)
{
    Survey *survey = malloc(sizeof *survey);
    if (!survey) {
        return recording_out_of_memory(recording, error);
    }
    PinMask allowed[PIN_COUNT];
    bool ok = survey_choose_wires(survey, recording, &choice->selection, error);
    if (ok) {
        allow_wires(recording, choice, &survey->watched, allowed);
        ok = survey_run(survey, recording, protocol, allowed, error);
    }
    Guess guess;
    if (ok && pattern_guess(&survey->pattern, allowed, &guess)) {
        for (Pin pin = 0; pin < PIN_COUNT; pin++) {
            if (guess.wires[pin] != NO_WIRE && !selection_has(&choice->selection, pin)) {
                choose(choice, pin, survey->watched.wires[guess.wires[pin]], BY_EDGES);
            }
        }
    }
    free(survey);
    return ok;
}

/* When one pin is open and one channel is left, there is nothing to choose. */
static void choose_the_last(const Recording *recording, Protocol protocol, Choice *choice)
{
    PinMask open = required_pins(protocol) & ~choice->selection.used;
    size_t taken = (size_t)__builtin_popcount(choice->selection.used);
    if (__builtin_popcount(open) != 1 || recording->channel_count != taken + 1) {
        return;
    }
    for (size_t i = 0; i < recording->channel_count; i++) {
        if (recording->channels[i].width == 1 &&
            !is_taken(recording, &choice->selection, (Wire){i, 0})) {
            choose(choice, (Pin)__builtin_ctz(open), (Wire){i, 0}, BY_ELIMINATION);
        }
    }
}

static void append(char *text, size_t size, const char *format, ...) PRINTF_LIKE(3, 4);

static void append(char *text, size_t size, const char *format, ...)
{
    size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, size - used, format, arguments);
    va_end(arguments);
}

static bool ask_for_map(const Recording *recording, Protocol protocol, const Choice *choice,
                        Error *error)
{
    char open[64] = "";
    char example[64] = "";
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        if (has_pin(required_pins(protocol) & ~choice->selection.used, pin)) {
            append(open, sizeof open, "%s%s", *open ? " or " : "", pin_name(pin));
        }
        if (has_pin(required_pins(protocol), pin)) {
            append(example, sizeof example, "%s%s=CHANNEL", *example ? "," : "", pin_name(pin));
        }
    }
    return recording_fail(recording, error, 0,
                          "neither names nor edges show which channel is %s of the %s bus; choose "
                          "with --map %s. The channels are %s",
                          open, protocol_name(protocol), example,
                          map_list_channels(recording).text);
}

bool choice_make(const Recording *recording, const CaptureRequest *request, Choice *choice,
                 Error *error)
{
    Protocol protocol = request->protocol;
    *choice = (Choice){.reasons = {BY_MAP}};
    if (recording->format->decoded) {
        choose_by_name(recording, protocol, NAME_IS_PIN, choice);
        return protocol != PROTOCOL_FOUR_WIRE ||
               recording_fail(recording, error, 0,
                              "holds decoded I2C, and the chip has a four-wire bus; export the raw "
                              "channels as CSV");
    }
    if (request->map && !map_apply(recording, protocol, request->map, &choice->selection, error)) {
        return false;
    }
    choose_by_name(recording, protocol, NAME_HAS_PIN, choice);
    /* A lone "CLK" could be anything: synonyms count when they complete the bus. */
    Choice with_synonyms = *choice;
    choose_by_name(recording, protocol, NAME_HAS_SYNONYM, &with_synonyms);
    if (!is_complete(&with_synonyms, protocol)) {
        if (!choose_by_edges(recording, protocol, choice, error)) {
            return false;
        }
        if (is_complete(choice, protocol)) {
            return true;
        }
        choose_the_last(recording, protocol, &with_synonyms);
    }
    *choice = with_synonyms;
    if (!is_complete(choice, protocol)) {
        return ask_for_map(recording, protocol, choice, error);
    }
    /* An unnamed channel may yet be /RD. */
    size_t taken = (size_t)__builtin_popcount(choice->selection.used);
    bool may_have_more =
        choice->selection.used != protocol_pins(protocol) && recording->channel_count > taken;
    return !may_have_more || choose_by_edges(recording, protocol, choice, error);
}

static void describe_doubt(const Recording *recording, Protocol protocol, const Choice *choice,
                           char *text, size_t size)
{
    const Selection *selection = &choice->selection;
    Pattern *pattern = malloc(sizeof *pattern);
    if (!pattern) {
        return;
    }
    pattern_init(pattern, protocol, selection->used);
    pattern_feed(pattern, recording->changes.samples, recording->changes.count);
    PinMask allowed[PIN_COUNT];
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        allowed[pin] = selection->used;
    }
    Guess guess;
    bool sure = pattern_guess(pattern, allowed, &guess);
    const char *joint = "; but the edges look swapped, so try --map ";
    for (Pin pin = 0; sure && pin < PIN_COUNT; pin++) {
        if (guess.wires[pin] != NO_WIRE && guess.wires[pin] != (int)pin) {
            append(text, size, "%s%s=%s", joint, pin_name(pin),
                   recording_wire_name(recording, selection->wires[guess.wires[pin]]).text);
            joint = ",";
        }
    }
    free(pattern);
}

void choice_describe(const Recording *recording, Protocol protocol, const Choice *choice,
                     char *text, size_t size)
{
    static const char *const reasons[REASON_COUNT][2] = {
        [BY_MAP] = {"by --map", "by --map"},
        [BY_NAME] = {"by its name", "by their names"},
        [BY_EDGES] = {"by its edges", "by their edges"},
        [BY_ELIMINATION] = {"the one left", "the ones left"},
    };
    *text = '\0';
    if (recording->format->decoded) {
        append(text, size, "scl and sda rebuilt from the decoded bytes");
        return;
    }
    for (Reason reason = 0; reason < REASON_COUNT; reason++) {
        int count = 0;
        for (Pin pin = 0; pin < PIN_COUNT; pin++) {
            if (selection_has(&choice->selection, pin) && choice->reasons[pin] == reason) {
                append(text, size, "%s%s = %s, ", *text && count == 0 ? "; " : "", pin_name(pin),
                       recording_wire_name(recording, choice->selection.wires[pin]).text);
                count++;
            }
        }
        if (count > 0) {
            append(text, size, "%s", reasons[reason][count > 1]);
        }
    }
    if (has_pin(protocol_pins(protocol) & ~choice->selection.used, PIN_RD)) {
        append(text, size, "; no rd, so it is taken as high");
    }
    describe_doubt(recording, protocol, choice, text, size);
}
