/* Value change dumps, from simulators and analysers. */

#include "traces/captures/formats/vcd/vcd_header.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_DIGITS = 18, TURNS_AT_A_TIME = 256 };

typedef struct {
    Words words;
    VcdHeader header;
    int64_t most_ticks;
    SimTime now; /* TIME_LONG_AGO until a time or a value is read */
    PinMask levels;
    const Signal *short_named[UINT8_MAX + 1]; /* by an identifier of one character; or NULL */
    bool paused;                              /* by $dumpoff, whose x values are not edges */
} Vcd;

typedef enum { NOT_A_LEVEL, LOW, HIGH, UNDRIVEN } Level;

/* VHDL simulators add the weak levels, U and don't-care. */
static const uint8_t LEVELS[UINT8_MAX + 1] = {
    ['0'] = LOW,      ['l'] = LOW,      ['L'] = LOW,      ['1'] = HIGH,     ['h'] = HIGH,
    ['H'] = HIGH,     ['x'] = UNDRIVEN, ['X'] = UNDRIVEN, ['z'] = UNDRIVEN, ['Z'] = UNDRIVEN,
    ['u'] = UNDRIVEN, ['U'] = UNDRIVEN, ['w'] = UNDRIVEN, ['W'] = UNDRIVEN, ['-'] = UNDRIVEN,
};

static Level level_of(char character)
{
    return LEVELS[(uint8_t)character];
}

static bool sniff(const char *text)
{
    static const char *const keywords[] = {"$var",  "$timescale", "$scope",  "$enddefinitions",
                                           "$date", "$version",   "$comment"};
    for (size_t i = 0; i < LENGTH(keywords); i++) {
        if (strstr(text, keywords[i])) {
            return true;
        }
    }
    return false;
}

static bool open_vcd(Recording *recording, Error *error)
{
    Vcd *vcd = recording->state;
    return words_open(&vcd->words, recording->input, error) &&
           vcd_read_header(recording, &vcd->words, &vcd->header, error);
}

static bool start(Recording *recording, Error *error)
{
    (void)error;
    Vcd *vcd = recording->state;
    FOR_EACH_WIRE (slot, recording->selection.used) {
        const Channel *channel = recording_selected(recording, slot);
        vcd_signal(&vcd->header, channel->source)->slots |=
            channel->kind == CHANNEL_REAL ? ~0U << SUPPLY_SHIFT : 1U << slot;
    }
    for (unsigned character = ' ' + 1; character <= UINT8_MAX; character++) {
        const Signal *signal = vcd_signal(&vcd->header, vcd_key((char[]){(char)character, '\0'}));
        vcd->short_named[character] = signal->key ? signal : NULL;
    }
    vcd->most_ticks =
        scale_down(TIME_LIMIT - 1, FEMTOSECONDS_IN_A_PICOSECOND, vcd->header.tick_femtoseconds);
    vcd->now = TIME_LONG_AGO;
    vcd->levels = recording->selection.has_supply ? levels_with_supply(~0U, 0) : ~0U;
    return true;
}

static bool complain(const Vcd *vcd, const char *word, const char *problem, Error *error)
{
    bool last = vcd->words.next == vcd->words.end && text_progress(vcd->words.text) >= 1;
    return fail_at(error, vcd->words.name, vcd->words.line, "\"%.40s\" %s%s", word, problem,
                   last ? "; was the file cut short?" : "");
}

/* For what the standard does not allow and tools write anyway: "#-20", "#1.5", "#1e3". */
static bool parse_odd_time(const Recording *recording, const char *word, SimTime *time,
                           Error *error)
{
    const Vcd *vcd = recording->state;
    char *end = NULL;
    double ticks = strtod(word + 1, &end);
    if (end == word + 1 || *end || word[strspn(word, "#0123456789.eE+-")]) {
        return complain(vcd, word, "is not a time", error);
    }
    double picoseconds =
        ticks * (double)vcd->header.tick_femtoseconds / FEMTOSECONDS_IN_A_PICOSECOND;
    if (!(fabs(picoseconds) < (double)TIME_LIMIT)) {
        return recording_too_long(recording, vcd->words.line, error);
    }
    *time = llround(picoseconds);
    return true;
}

static bool take_time(Recording *recording, Word word, Error *error)
{
    Vcd *vcd = recording->state;
    uint64_t ticks = 0;
    const char *at = word.text + 1;
    for (; *at >= '0' && *at <= '9'; at++) {
        ticks = ticks * 10 + (uint64_t)(*at - '0');
    }
    SimTime time = 0;
    int64_t tick = vcd->header.tick_femtoseconds;
    if (*at || word.length == 1 || word.length > 1 + MOST_DIGITS ||
        ticks > (uint64_t)vcd->most_ticks) {
        if (!parse_odd_time(recording, word.text, &time, error)) {
            return false;
        }
    } else if (tick % FEMTOSECONDS_IN_A_PICOSECOND == 0) {
        time = (int64_t)ticks * (tick / FEMTOSECONDS_IN_A_PICOSECOND);
    } else {
        time = scale_down((int64_t)ticks, tick, FEMTOSECONDS_IN_A_PICOSECOND);
    }
    if (time < vcd->now) {
        return complain(vcd, word.text, "is earlier than the time before it", error);
    }
    if (vcd->now != TIME_LONG_AGO) {
        changes_put(&recording->changes, vcd->now, vcd->levels);
    }
    vcd->now = time;
    return true;
}

/* `values` has each slot's new level, should it listen to this identifier. */
static bool assign(Vcd *vcd, const char *identifier, PinMask values, Error *error)
{
    const Signal *signal = vcd_signal(&vcd->header, vcd_key(identifier));
    if (signal->key == 0) {
        return complain(vcd, identifier, "is not the identifier of any $var", error);
    }
    PinMask slots = vcd->paused ? 0 : signal->slots;
    vcd->levels = (vcd->levels & ~slots) | (values & slots);
    vcd->now = vcd->now == TIME_LONG_AGO ? 0 : vcd->now;
    return true;
}

static bool assign_to_next_word(Vcd *vcd, PinMask values, Error *error)
{
    Word identifier;
    return words_next(&vcd->words, &identifier, error) &&
           assign(vcd, identifier.text, values, error);
}

static bool take_vector(Recording *recording, Word word, Error *error)
{
    Vcd *vcd = recording->state;
    const char *bits = word.text + 1;
    size_t count = 0;
    while (level_of(bits[count]) != NOT_A_LEVEL) {
        count++;
    }
    if (count == 0 || bits[count]) {
        return complain(vcd, word.text, "is not a binary value", error);
    }
    /* Bits left out in front are 0, unless the first one given is undriven. */
    PinMask values = level_of(bits[0]) == UNDRIVEN ? ~0U : 0;
    FOR_EACH_WIRE (slot, recording->selection.used) {
        size_t bit = recording->selection.wires[slot].bit;
        if (bit < count) {
            values = levels_with(values, 1U << slot, level_of(bits[count - 1 - bit]) != LOW);
        }
    }
    return assign_to_next_word(vcd, values, error);
}

static bool take_real(Recording *recording, Word word, Error *error)
{
    Vcd *vcd = recording->state;
    bool heard = recording->selection.has_supply;
    return assign_to_next_word(
        vcd, heard ? levels_with_supply(vcd->levels, strtod(word.text + 1, NULL)) : vcd->levels,
        error);
}

static bool take_keyword(Vcd *vcd, const char *keyword, Error *error)
{
    if (strncasecmp(keyword, "$dump", strlen("$dump")) == 0 || strcasecmp(keyword, "$end") == 0) {
        vcd->paused = strcasecmp(keyword, "$dumpoff") == 0;
        return true;
    }
    if (strcasecmp(keyword, "$var") == 0 || strcasecmp(keyword, "$timescale") == 0) {
        return complain(vcd, keyword, "comes after $enddefinitions; are two files joined?", error);
    }
    return vcd_read_section(&vcd->words, NULL, 0, error);
}

static bool take_word(Recording *recording, Word word, Error *error)
{
    Vcd *vcd = recording->state;
    Level level = level_of(word.text[0]);
    if (level != NOT_A_LEVEL) {
        PinMask values = level == LOW ? 0 : ~0U;
        return word.length > 1 ? assign(vcd, word.text + 1, values, error)
                               : assign_to_next_word(vcd, values, error);
    }
    switch (word.text[0]) {
    case '#':
        return take_time(recording, word, error);
    case 'b':
    case 'B':
        return take_vector(recording, word, error);
    case 'r':
    case 'R':
        return take_real(recording, word, error);
    case 's':
    case 'S':
        return assign_to_next_word(vcd, vcd->levels, error);
    case '$':
        return take_keyword(vcd, word.text, error);
    default:
        return complain(vcd, word.text, "is neither a time nor a value", error);
    }
}

/* The quick way through what analysers write: "#1200", and "0!" with an identifier of one
 * character. Stops at any other word, or a fault, and leaves it to take_word(). */
static void take_plain_words(Vcd *vcd, Changes *out)
{
    const int64_t tick = vcd->header.tick_femtoseconds / FEMTOSECONDS_IN_A_PICOSECOND;
    Changes changes = *out;
    PinMask levels = vcd->levels;
    SimTime now = vcd->now;
    long line = vcd->words.line + vcd->words.line_ended;
    char *at = vcd->words.next;
    while (at < vcd->words.whole_end && changes.count < BATCH) {
        char *end = at;
        if (*at == '0' || *at == '1') {
            const Signal *signal = vcd->short_named[(uint8_t)at[1]];
            if (!signal || !words_is_space(*(end = at + 2))) {
                break;
            }
            levels = levels_with(levels, signal->slots, *at == '1');
        } else if (*at == '#') {
            uint64_t ticks = 0;
            for (end++; *end >= '0' && *end <= '9'; end++) {
                ticks = ticks * 10 + (uint64_t)(*end - '0');
            }
            if (!words_is_space(*end) || end == at + 1 || end > at + 1 + MOST_DIGITS ||
                ticks > (uint64_t)vcd->most_ticks || (int64_t)ticks * tick < now) {
                break;
            }
            changes_put(&changes, now, levels);
            now = (int64_t)ticks * tick;
        } else if (!words_is_space(*at)) {
            break;
        }
        line += *end == '\n';
        at = end + 1;
    }
    *out = changes;
    vcd->levels = levels;
    vcd->now = now;
    vcd->words.next = at;
    vcd->words.line = line;
    vcd->words.line_ended = false;
}

static bool read_changes(Recording *recording, Error *error)
{
    Vcd *vcd = recording->state;
    bool whole_ticks = vcd->header.tick_femtoseconds % FEMTOSECONDS_IN_A_PICOSECOND == 0;
    for (int turns = TURNS_AT_A_TIME; turns > 0 && !recording_is_full(recording); turns--) {
        if (whole_ticks && vcd->now != TIME_LONG_AGO && !vcd->paused) {
            take_plain_words(vcd, &recording->changes);
        }
        Word word;
        if (!words_next(&vcd->words, &word, error)) {
            return false;
        }
        if (word.length == 0) {
            if (vcd->now == TIME_LONG_AGO) {
                return recording_fail(recording, error, 0,
                                      "this VCD file has no values; was it cut short?");
            }
            changes_put(&recording->changes, vcd->now, vcd->levels);
            recording_finish(recording, vcd->now);
            return true;
        }
        if (!take_word(recording, word, error)) {
            return false;
        }
    }
    recording->progress = text_progress(vcd->words.text);
    return true;
}

static void close_vcd(Recording *recording)
{
    Vcd *vcd = recording->state;
    words_close(&vcd->words);
    free(vcd->header.signals);
}

const Format FORMAT_VCD = {
    .name = "VCD",
    .state_size = sizeof(Vcd),
    .sniff = sniff,
    .open = open_vcd,
    .start = start,
    .read = read_changes,
    .close = close_vcd,
};
