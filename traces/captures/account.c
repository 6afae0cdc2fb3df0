#include "traces/captures/account.h"

#include "sim/phrase.h"
#include "traces/captures/map.h"

#include <stdlib.h>

/* A START, a byte and a STOP take about this long at 400 kHz. */
#define SHORTEST_TRANSFER (25 * TIME_US)

static void doubt_choice(const Recording *recording, const Choice *choice, char *text, size_t size,
                         Pin true_pins[PIN_COUNT])
{
    const Selection *selection = &choice->selection;
    Pattern *pattern = malloc(sizeof *pattern);
    if (!pattern) {
        return;
    }
    pattern_init(pattern, choice->protocol, selection->used & ALL_PINS);
    pattern_feed(pattern, recording->changes.samples, recording->changes.count);
    PinMask allowed[PIN_COUNT];
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        allowed[pin] = pattern->wires;
    }
    Guess guess;
    bool sure = pattern_guess(pattern, allowed, &guess);
    const char *joint = "; but the edges look swapped, so try --map ";
    for (Pin pin = 0; sure && pin < PIN_COUNT; pin++) {
        if (guess.wires[pin] != NO_WIRE && guess.wires[pin] != (int)pin) {
            true_pins[pin] = (Pin)guess.wires[pin];
            phrase_append(text, size, "%s%s=%s", joint, pin_name(pin),
                          recording_wire_name(recording, selection->wires[guess.wires[pin]]).text);
            joint = ",";
        }
    }
    free(pattern);
}

void account_for_choice(const Recording *recording, const Choice *choice, char *text, size_t size,
                        Pin true_pins[PIN_COUNT])
{
    static const char *const reasons[REASON_COUNT][2] = {
        [BY_MAP] = {"by --map", "by --map"},
        [BY_DECODER] = {"by the saved decoder", "by the saved decoder"},
        [BY_NAME] = {"by its name", "by their names"},
        [BY_EDGES] = {"by its edges", "by their edges"},
        [BY_ELIMINATION] = {"the one left", "the ones left"},
        [BY_ORDER] = {"a guess, as there is no traffic", "guesses, as there is no traffic"},
    };
    const Selection *selection = &choice->selection;
    *text = '\0';
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        true_pins[pin] = pin;
    }
    if (recording->format->decoded) {
        phrase_append(text, size, "%s rebuilt from the decoded bytes",
                      choice->protocol == PROTOCOL_FOUR_WIRE ? "cs, wr and data" : "scl and sda");
        return;
    }
    for (Reason reason = 0; reason < REASON_COUNT; reason++) {
        int count = 0;
        FOR_EACH_WIRE (slot, selection->used) {
            if (choice->reasons[slot] == reason) {
                phrase_append(text, size, "%s%s = %s, ", *text && count == 0 ? "; " : "",
                              map_key(slot),
                              recording_wire_name(recording, selection->wires[slot]).text);
                count++;
            }
        }
        if (count > 0) {
            phrase_append(text, size, "%s", reasons[reason][count > 1]);
        }
    }
    if (protocol_pins(choice->protocol) & ~selection->used & PIN_BIT(PIN_RD)) {
        phrase_append(text, size, "; no rd, so it is taken as high");
    }
    doubt_choice(recording, choice, text, size, true_pins);
}

bool account_for_short_record(const Recording *recording, SimTime length, Error *error)
{
    return recording_fail(recording, error, 0,
                          "no bus found: the record lasts %s, and is too short to hold a transfer. "
                          "Take a longer one, and export the whole memory rather than the screen",
                          time_text(length).text);
}

/* "CH1 (0.02 to 3.31 V), CH2 (0.00 to 0.04 V)", or "" unless all were gauged. */
static Suggestion list_swings(const Recording *recording)
{
    Suggestion list = {""};
    for (size_t i = 0; i < recording->channel_count; i++) {
        const Channel *channel = &recording->channels[i];
        if (!channel->gauged) {
            return (Suggestion){""};
        }
        phrase_append(list.text, sizeof list.text, "%s%s (%.2f to %.2f V)", i > 0 ? ", " : "",
                      recording_wire_name(recording, (Wire){i, 0}).text, channel->swing.least,
                      channel->swing.most);
    }
    return list;
}

static Suggestion map_example(Protocol protocol)
{
    Suggestion example = {""};
    FOR_EACH_WIRE (pin, choice_open_pins(&(Choice){.protocol = protocol})) {
        phrase_append(example.text, sizeof example.text, "%s%s=CHANNEL", *example.text ? "," : "",
                      map_key(pin));
    }
    if (protocol == ANY_BUS) {
        phrase_append(example.text, sizeof example.text, " or cs=CHANNEL,wr=CHANNEL,data=CHANNEL");
    }
    return example;
}

bool account_for_no_bus(const Recording *recording, const Choice *choice, Error *error)
{
    if (recording->format->decoded) {
        bool four_wire = choice->protocol == PROTOCOL_FOUR_WIRE;
        return recording_fail(recording, error, 0,
                              "holds decoded %s, and the chip has a %s bus; export the raw "
                              "channels as CSV",
                              four_wire ? "I2C" : "SPI", four_wire ? "four-wire" : "two-wire");
    }
    Suggestion swings = list_swings(recording);
    SimTime length = recording->gauged_length;
    if (*swings.text && length > 0 && length < SHORTEST_TRANSFER) {
        return account_for_short_record(recording, length, error);
    }
    if (*swings.text) {
        return recording_fail(
            recording, error, 0, "no bus found among %s. %s", swings.text,
            recording->channel_count == 1
                ? "A bus has a clock and data, so save both channels in one file"
                : "The record may be too short to hold a transfer, or miss it: trigger on the "
                  "clock. Check each probe's attenuation, or name the channels with --map");
    }
    char open[96] = "";
    FOR_EACH_WIRE (pin, choice->protocol == ANY_BUS ? 0 : choice_open_pins(choice)) {
        phrase_append(open, sizeof open, "%s%s", *open ? " or " : "which channel is ",
                      map_key(pin));
    }
    if (*open) {
        phrase_append(open, sizeof open, " of the %s bus", protocol_name(choice->protocol));
    }
    return recording_fail(recording, error, 0,
                          "%sneither names nor edges show %s; choose with --map %s. The channels "
                          "are %s",
                          choice->nothing_moves ? "no channel carries any traffic, so "
                          : *open               ? ""
                                                : "no bus found: ",
                          *open ? open : "which channels make one",
                          map_example(choice->protocol).text, map_list_channels(recording).text);
}
