#include "traces/captures/survey.h"

enum {
    MOST_WIRES_TRIED = 8 * MAX_WIRES,
    /* Enough to see past a free-running clock on another channel. */
    MOST_BATCHES = 1000,
    MOST_BATCHES_BRIEFLY = 32,
    FEWEST_BATCHES = 4,
    FRAMES_TO_BE_SURE = 16,
};

static int most_batches(const Survey *survey)
{
    return survey->briefly ? MOST_BATCHES_BRIEFLY : MOST_BATCHES;
}

static bool is_listed(const Recording *recording, const Wire *wires, size_t count, Wire wire)
{
    for (size_t i = 0; i < count; i++) {
        if (recording_same_wire(recording, wires[i], wire)) {
            return true;
        }
    }
    return false;
}

/* Adds each wire once, whatever its names. False if they are too many. */
static bool list_wires(const Recording *recording, ChannelKind kind, Wire wires[MOST_WIRES_TRIED],
                       size_t *count)
{
    for (size_t channel = 0; channel < recording->channel_count; channel++) {
        for (unsigned bit = 0; bit < recording->channels[channel].width; bit++) {
            if (recording->channels[channel].kind != kind ||
                is_listed(recording, wires, *count, (Wire){channel, bit})) {
                continue;
            }
            if (*count == MOST_WIRES_TRIED) {
                return false;
            }
            wires[(*count)++] = (Wire){channel, bit};
        }
    }
    return true;
}

static bool find_moving(const Survey *survey, Recording *recording, const Wire *wires, size_t count,
                        PinMask *moving, Error *error)
{
    Selection group = {.used = 0};
    for (size_t i = 0; i < count && i < MAX_WIRES; i++) {
        group.wires[i] = wires[i];
        group.used |= 1U << i;
    }
    Recording *pass = recording_reopen(recording, &group, error);
    bool ok = pass;
    PinMask rose = 0;
    PinMask fell = 0;
    PinMask levels = ~0U;
    for (int batch = 0; ok && !pass->finished && batch < most_batches(survey); batch++) {
        ok = recording_read(pass, error);
        for (size_t i = 0; i < pass->changes.count; i++) {
            rose |= pass->changes.samples[i].levels & ~levels;
            fell |= ~pass->changes.samples[i].levels & levels;
            levels = pass->changes.samples[i].levels;
        }
    }
    recording_close(pass);
    *moving = rose & fell & group.used;
    return ok;
}

bool survey_choose_wires(Survey *survey, Recording *recording, const Selection *known,
                         ChannelKind kind, Error *error)
{
    Selection *watched = &survey->watched;
    Wire wires[MOST_WIRES_TRIED];
    size_t count = 0;
    FOR_EACH_WIRE (slot, known->used) {
        wires[count++] = known->wires[slot];
    }
    size_t first = count;
    *watched = *known;
    watched->has_supply = false;
    bool fits =
        list_wires(recording, kind, wires, &count) && (kind == CHANNEL_LOGIC || count <= MAX_WIRES);
    for (size_t group = first; fits && group < count; group += MAX_WIRES) {
        PinMask moving = ~0U;
        if (count > MAX_WIRES &&
            !find_moving(survey, recording, wires + group, count - group, &moving, error)) {
            return false;
        }
        for (size_t i = 0; fits && i < MAX_WIRES && group + i < count; i++) {
            if (moving >> i & 1U && (fits = ~watched->used != 0)) {
                int slot = __builtin_ctz(~watched->used);
                watched->wires[slot] = wires[group + i];
                watched->used |= 1U << slot;
            }
        }
    }
    watched->used = fits && count > first ? watched->used : 0;
    return true;
}

bool survey_guess(const Survey *survey, const PinMask allowed[PIN_COUNT], Guess *guess,
                  Protocol *protocol)
{
    guess->frames = 0;
    for (size_t i = 0; i < survey->pattern_count; i++) {
        Guess each;
        if (pattern_guess(&survey->patterns[i], allowed, &each) && each.frames > guess->frames) {
            *guess = each;
            *protocol = survey->patterns[i].protocol;
        }
    }
    return guess->frames > 0;
}

bool survey_run(Survey *survey, Recording *recording, Protocol protocol,
                const PinMask allowed[PIN_COUNT], Error *error)
{
    PinMask wires = survey->watched.used;
    survey->saw_all = false;
    survey->pattern_count = protocol == ANY_BUS && __builtin_popcount(wires) > 2 ? 2 : 1;
    pattern_init(&survey->patterns[0], protocol == ANY_BUS ? PROTOCOL_I2C : protocol, wires);
    pattern_init(&survey->patterns[1], PROTOCOL_FOUR_WIRE, wires);
    if (wires == 0 || (protocol == PROTOCOL_FOUR_WIRE && __builtin_popcount(wires) < 3)) {
        return true;
    }
    Recording *pass = recording_reopen(recording, &survey->watched, error);
    bool ok = pass;
    for (int batch = 1; ok && !pass->finished && batch <= most_batches(survey); batch++) {
        ok = recording_read(pass, error);
        for (size_t i = 0; i < survey->pattern_count; i++) {
            pattern_feed(&survey->patterns[i], pass->changes.samples, pass->changes.count);
        }
        Guess guess;
        if (batch >= FEWEST_BATCHES && survey_guess(survey, allowed, &guess, &protocol) &&
            guess.frames >= FRAMES_TO_BE_SURE) {
            break;
        }
    }
    survey->saw_all = ok && pass->finished;
    recording_close(pass);
    return ok;
}
