#include "traces/captures/survey.h"

enum {
    MOST_WIRES_TRIED = 8 * MAX_WIRES,
    /* Enough to see past a free-running clock on another channel. */
    MOST_BATCHES = 1000,
    FEWEST_BATCHES = 4,
    FRAMES_TO_BE_SURE = 16,
};

static Recording *reopen(const Recording *recording, const Selection *selection, Error *error)
{
    Recording *again = recording_open(recording->input, recording->format, error);
    if (again && !recording_select(again, selection, error)) {
        recording_close(again);
        return NULL;
    }
    return again;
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
static bool list_wires(const Recording *recording, Wire wires[MOST_WIRES_TRIED], size_t *count)
{
    for (size_t channel = 0; channel < recording->channel_count; channel++) {
        for (unsigned bit = 0; bit < recording->channels[channel].width; bit++) {
            if (is_listed(recording, wires, *count, (Wire){channel, bit})) {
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

static bool find_moving(const Recording *recording, const Wire *wires, size_t count,
                        PinMask *moving, Error *error)
{
    Selection group = {.used = 0};
    for (size_t i = 0; i < count && i < MAX_WIRES; i++) {
        group.wires[i] = wires[i];
        group.used |= 1U << i;
    }
    Recording *pass = reopen(recording, &group, error);
    bool ok = pass;
    PinMask rose = 0;
    PinMask fell = 0;
    PinMask levels = ~0U;
    for (int batch = 0; ok && !pass->finished && batch < MOST_BATCHES; batch++) {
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

bool survey_choose_wires(Survey *survey, const Recording *recording, const Selection *known,
                         Error *error)
{
    Selection *watched = &survey->watched;
    Wire wires[MOST_WIRES_TRIED];
    size_t count = 0;
    for (unsigned slot = 0; slot < MAX_WIRES; slot++) {
        if (selection_has(known, slot)) {
            wires[count++] = known->wires[slot];
        }
    }
    size_t first = count;
    *watched = *known;
    bool fits = list_wires(recording, wires, &count);
    for (size_t group = first; fits && group < count; group += MAX_WIRES) {
        PinMask moving = ~0U;
        if (count > MAX_WIRES &&
            !find_moving(recording, wires + group, count - group, &moving, error)) {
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
    watched->used = fits ? watched->used : 0;
    return true;
}

bool survey_run(Survey *survey, const Recording *recording, Protocol protocol,
                const PinMask allowed[PIN_COUNT], Error *error)
{
    pattern_init(&survey->pattern, protocol, survey->watched.used);
    if (survey->watched.used == 0) {
        return true;
    }
    Recording *pass = reopen(recording, &survey->watched, error);
    bool ok = pass;
    for (int batch = 1; ok && !pass->finished && batch <= MOST_BATCHES; batch++) {
        ok = recording_read(pass, error);
        pattern_feed(&survey->pattern, pass->changes.samples, pass->changes.count);
        Guess guess;
        if (batch >= FEWEST_BATCHES && pattern_guess(&survey->pattern, allowed, &guess) &&
            guess.frames >= FRAMES_TO_BE_SURE) {
            break;
        }
    }
    recording_close(pass);
    return ok;
}
