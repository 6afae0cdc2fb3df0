#include "traces/captures/map.h"

#include "io/limits.h"
#include "io/text.h"
#include "sim/phrase.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    MOST_LISTED = 24,
    SLOTS = SUPPLY_SLOT + 1,
    LONGEST_MAP = SLOTS * (LIMIT_CHANNEL_NAME_BYTES + 32)
};

#define NOT_FOUND SIZE_MAX

typedef int (*Compare)(const char *, const char *);

const char *map_key(unsigned slot)
{
    return slot == SUPPLY_SLOT ? "vdd" : pin_name((Pin)slot);
}

Suggestion map_list_channels(const Recording *recording)
{
    Suggestion list = {""};
    size_t used = 0;
    size_t count = 0;
    for (; count < recording->channel_count && count < MOST_LISTED; count++) {
        const Channel *channel = &recording->channels[count];
        WireName name = recording_wire_name(recording, (Wire){count, 0});
        if (channel->width > 1) {
            char *bracket = strrchr(name.text, '[');
            snprintf(bracket, sizeof name.text - (size_t)(bracket - name.text), "[%u bits]",
                     channel->width);
        }
        if (used + strlen(name.text) + sizeof ",  and 1000000 more" > sizeof list.text) {
            break;
        }
        used += (size_t)sprintf(list.text + used, "%s%s", count ? ", " : "", name.text);
    }
    if (count < recording->channel_count) {
        snprintf(list.text + used, sizeof list.text - used, " and %zu more",
                 recording->channel_count - count);
    }
    return list;
}

/* `name` may leave out any of the outer scopes. */
static bool is_called(const Channel *channel, const char *name, Compare compare)
{
    size_t length = strlen(channel->name);
    if (strlen(name) > length) {
        return false;
    }
    const char *tail = channel->name + length - strlen(name);
    return (tail == channel->name || (tail <= channel->leaf && tail[-1] == '.')) &&
           compare(tail, name) == 0;
}

/* Of several with the name, the outermost, and logic before analog. `*rival` is another just as
 * good, or NOT_FOUND. */
static size_t find_by_name(const Recording *recording, const char *name, size_t *rival)
{
    static const Compare compares[] = {strcmp, strcasecmp};
    size_t found = *rival = NOT_FOUND;
    for (size_t pass = 0; pass < LENGTH(compares) && found == NOT_FOUND; pass++) {
        for (size_t i = 0; i < recording->channel_count; i++) {
            const Channel *channel = &recording->channels[i];
            if (!is_called(channel, name, compares[pass])) {
                continue;
            }
            if (found == NOT_FOUND || channel->depth < recording->channels[found].depth ||
                (channel->depth == recording->channels[found].depth &&
                 channel->kind < recording->channels[found].kind)) {
                found = i;
                *rival = NOT_FOUND;
            } else if (channel->depth == recording->channels[found].depth &&
                       channel->kind == recording->channels[found].kind &&
                       channel->source != recording->channels[found].source) {
                *rival = i;
            }
        }
    }
    return found;
}

static bool is_index(const char *text)
{
    const size_t most_digits = 6;
    return *text && strlen(text) <= most_digits && text[strspn(text, "0123456789")] == '\0';
}

static size_t find_by_number(const Recording *recording, const char *text)
{
    for (size_t i = 0; i < recording->channel_count; i++) {
        if (recording->channels[i].number == strtol(text, NULL, 10)) {
            return i;
        }
    }
    return NOT_FOUND;
}

static bool no_such_channel(const Recording *recording, unsigned slot, const char *value,
                            Error *error)
{
    const char **names = calloc(recording->channel_count + 1, sizeof *names);
    for (size_t i = 0; names && i < recording->channel_count; i++) {
        names[i] = recording->channels[i].leaf;
    }
    const char *nearest = names && !is_index(value) ? suggest_nearest(value, names) : NULL;
    free(names);
    return recording_fail(
        recording, error, 0, "--map %s=%.60s: there is no such channel%s%s%s The channels are %s",
        map_key(slot), value, nearest ? "; did you mean \"" : ".", nearest ? nearest : "",
        nearest ? "\"?" : "", map_list_channels(recording).text);
}

static bool pick_bit(const Recording *recording, unsigned slot, const char *index, Wire *wire,
                     Error *error)
{
    const Channel *channel = &recording->channels[wire->channel];
    if (!index && channel->width == 1) {
        return true;
    }
    char *end = NULL;
    long bit = index ? (short)strtol(index, &end, 10) - (long)channel->first_bit : -1;
    bit = channel->ascending && index ? -bit : bit;
    if (!index || end == index || strcmp(end, "]") != 0 || bit < 0 || bit >= (long)channel->width) {
        wire->bit = 0;
        return recording_fail(recording, error, 0, "--map: %s has %u bit%s; name one, as in %s=%s",
                              channel->leaf, channel->width, plural(channel->width), map_key(slot),
                              recording_wire_name(recording, *wire).text);
    }
    wire->bit = (unsigned)bit;
    return true;
}

static bool resolve(const Recording *recording, unsigned slot, char *value, bool by_number,
                    Wire *wire, Error *error)
{
    size_t rival = NOT_FOUND;
    *wire = (Wire){find_by_name(recording, value, &rival), 0};
    char *bracket = wire->channel == NOT_FOUND ? strrchr(value, '[') : NULL;
    if (bracket) {
        *bracket = '\0';
        wire->channel = find_by_name(recording, value, &rival);
        *bracket = '[';
    }
    if (wire->channel == NOT_FOUND && is_index(value)) {
        wire->channel = by_number ? find_by_number(recording, value) : strtoul(value, NULL, 10);
    }
    if (wire->channel >= recording->channel_count) {
        return no_such_channel(recording, slot, value, error);
    }
    if (rival != NOT_FOUND) {
        return recording_fail(recording, error, 0,
                              "--map %s=%.60s could be %s (index %zu) or %s (index %zu)",
                              map_key(slot), value, recording->channels[wire->channel].name,
                              wire->channel, recording->channels[rival].name, rival);
    }
    return pick_bit(recording, slot, bracket ? bracket + 1 : NULL, wire, error);
}

/* Cuts "/CS = D0" in two, and returns the key as we spell it. `*value` is "" if there is none. */
static const char *split_entry(char *entry, char **value)
{
    char *equals = entry + strcspn(entry, "=");
    *value = text_trim(equals + (*equals == '='));
    if (**value == '\0') {
        return entry;
    }
    *equals = '\0';
    char *key = text_trim(entry);
    text_lower(key);
    return strcmp(key, "vcc") == 0 ? map_key(SUPPLY_SLOT) : key + (*key == '/');
}

static bool take_entry(char *entry, Protocol protocol, char *values[SLOTS], Error *error)
{
    char *value = NULL;
    const char *key = split_entry(entry, &value);
    const char *keys[SLOTS + 1] = {NULL};
    size_t count = 0;
    FOR_EACH_WIRE (slot, protocol_pins(protocol) | 1U << SUPPLY_SLOT) {
        keys[count++] = map_key(slot);
        if (*value && strcmp(key, map_key(slot)) == 0) {
            bool twice = values[slot];
            values[slot] = value;
            return !twice || fail(error, "--map names %s twice", key);
        }
    }
    return *value
               ? fail(error, "--map: the %s bus has no pin \"%.60s\"; %s", protocol_name(protocol),
                      key, suggest(key, keys).text)
               : fail(error, "--map: \"%.60s\" is not PIN=CHANNEL, such as %s=D0", entry, keys[0]);
}

bool map_shows_bus(const char *map, Protocol *protocol)
{
    char text[LONGEST_MAP];
    snprintf(text, sizeof text, "%s", map);
    char *rest = NULL;
    for (char *entry = strtok_r(text, ",", &rest); entry; entry = strtok_r(NULL, ",", &rest)) {
        char *value = NULL;
        Pin pin = PIN_COUNT;
        if (pin_from_name(split_entry(entry, &value), &pin)) {
            bool two_wires = protocol_pins(PROTOCOL_I2C) & PIN_BIT(pin);
            *protocol = two_wires ? PROTOCOL_I2C : PROTOCOL_FOUR_WIRE;
            return true;
        }
    }
    return false;
}

/* Indexes are the analyser's own numbers if it has them all, and else count from 0. */
static bool indexes_are_numbers(const Recording *recording, char *const values[SLOTS])
{
    for (unsigned slot = 0; slot < SLOTS; slot++) {
        if (values[slot] && is_index(values[slot]) &&
            find_by_number(recording, values[slot]) == NOT_FOUND) {
            return false;
        }
    }
    return true;
}

static bool check_wire(const Recording *recording, const Selection *selection, unsigned slot,
                       Error *error)
{
    Wire wire = selection->wires[slot];
    FOR_EACH_WIRE (earlier, selection->used) {
        if (recording_same_wire(recording, selection->wires[earlier], wire)) {
            return recording_fail(recording, error, 0, "--map gives both %s and %s the channel %s",
                                  map_key(earlier), map_key(slot),
                                  recording_wire_name(recording, wire).text);
        }
    }
    return slot == SUPPLY_SLOT || recording->channels[wire.channel].kind != CHANNEL_REAL ||
           recording_fail(recording, error, 0, "--map: %s is a real signal, which only vdd can be",
                          recording_wire_name(recording, wire).text);
}

bool map_apply(const Recording *recording, Protocol protocol, const char *map, Selection *selection,
               bool *names_supply, Error *error)
{
    char text[LONGEST_MAP];
    if ((size_t)snprintf(text, sizeof text, "%s", map) >= sizeof text) {
        return fail(error, "--map is too long");
    }
    char *values[SLOTS] = {NULL};
    char *rest = NULL;
    for (char *entry = strtok_r(text, ",", &rest); entry; entry = strtok_r(NULL, ",", &rest)) {
        if (!take_entry(entry, protocol, values, error)) {
            return false;
        }
    }
    *names_supply = values[SUPPLY_SLOT];
    if (*names_supply && strcasecmp(values[SUPPLY_SLOT], "none") == 0) {
        values[SUPPLY_SLOT] = NULL;
    }
    bool by_number = indexes_are_numbers(recording, values);
    for (unsigned slot = 0; slot < SLOTS; slot++) {
        if (!values[slot]) {
            continue;
        }
        if (!resolve(recording, slot, values[slot], by_number, &selection->wires[slot], error) ||
            !check_wire(recording, selection, slot, error)) {
            return false;
        }
        selection->used |= 1U << slot;
    }
    selection->has_supply = selection_has(selection, SUPPLY_SLOT);
    return true;
}
