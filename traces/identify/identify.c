#include "traces/identify/identify.h"

#include "traces/identify/verdict.h"

#include <stdlib.h>

/* In changes. The first look holds a start-up; later ones see past other devices' traffic. */
enum { FIRST_LOOK = 4096, LOOK_GROWTH = 4, LONGEST_LOOK = 1 << 18 };

typedef struct {
    Capture *capture;
    bool whole_file;
    Contest contest;
} Attempt;

static PinMask untwist(PinMask levels, const Pin true_pins[PIN_COUNT])
{
    PinMask straight = 0;
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        straight |= (levels >> true_pins[pin] & 1U) << pin;
    }
    return straight;
}

/* Two wires that are swapped do not make it another chip. The replay then reports them. */
static bool hold_contest(Attempt *attempt, const Setup *setup, Stretch start, Error *error)
{
    const CaptureInfo *info = capture_info(attempt->capture);
    PinSample *samples = malloc((start.count + 1) * sizeof *samples);
    if (!samples) {
        return fail(error, "out of memory");
    }
    for (size_t i = 0; i < start.count; i++) {
        samples[i] =
            (PinSample){start.samples[i].time, untwist(start.samples[i].levels, info->true_pins)};
    }
    Excerpt excerpt = {!info->decoded, info->resolution, untwist(info->initial, info->true_pins),
                       samples, start.count};
    contest_hold(&attempt->contest, info->protocol, setup, &excerpt);
    free(samples);
    return true;
}

static bool look(Attempt *attempt, const Setup *setup, Error *error)
{
    for (size_t length = FIRST_LOOK;; length *= LOOK_GROWTH) {
        Stretch start;
        if (!capture_peek(attempt->capture, length + 1, &start, error)) {
            return false;
        }
        attempt->whole_file = start.count <= length;
        start.count = attempt->whole_file ? start.count : length;
        if (!hold_contest(attempt, setup, start, error)) {
            return false;
        }
        if (attempt->whole_file || length >= LONGEST_LOOK || contest_is_over(&attempt->contest)) {
            return true;
        }
    }
}

static void name_chips(const Trial *winner, Setup *setup)
{
    ChipSetup chip = setup->chips[0];
    chip.model = winner->chip.model;
    chip.sa0 = winner->chip.sa0;
    chip.has_sa0 |= chip.sa0;
    unsigned left = winner->subaddresses ? winner->subaddresses : 1U << chip.subaddress;
    for (setup->chip_count = 0; left; left &= left - 1) {
        chip.subaddress = (unsigned)__builtin_ctz(left);
        chip.has_subaddress |= chip.subaddress > 0;
        setup->chips[setup->chip_count++] = chip;
        chip.panel = NULL;
    }
}

/* A file may hold two buses, or names that suit both. Returns the attempt that did better. */
static Attempt *try_other_bus(Input *input, CaptureRequest request, const Setup *setup,
                              Attempt *first, Attempt *second)
{
    Error ignored;
    request.any_bus = false;
    request.briefly = true;
    request.protocol = first->contest.protocol == PROTOCOL_I2C ? PROTOCOL_FOUR_WIRE : PROTOCOL_I2C;
    second->capture = capture_open(input, &request, &ignored);
    bool better =
        second->capture && look(second, setup, &ignored) &&
        (second->contest.outcome > first->contest.outcome ||
         (first->contest.outcome == OUTCOME_NO_DISPLAY && second->contest.census.transfers > 0));
    capture_close(better ? first->capture : second->capture);
    return better ? second : first;
}

bool identify(Input *input, CaptureRequest request, Setup *setup, Identification *result,
              Error *error)
{
    *result = (Identification){.capture = NULL};
    Attempt *attempts = calloc(2, sizeof *attempts);
    if (!attempts) {
        return fail_at(error, input_name(input), 0, "out of memory");
    }
    Attempt *best = attempts;
    request.any_bus = true;
    best->capture = capture_open(input, &request, error);
    if (!best->capture || !look(best, setup, error)) {
        capture_close(best->capture);
        free(attempts);
        return false;
    }
    if (best->contest.outcome == OUTCOME_NO_DISPLAY) {
        best = try_other_bus(input, request, setup, best, best + 1);
    }
    result->capture = best->capture;
    if (best->contest.outcome >= OUTCOME_DOUBTFUL) {
        result->identified = verdict_identified(&best->contest);
        name_chips(best->contest.trials, setup);
    } else {
        verdict_ask(&best->contest, best->whole_file, &result->question);
    }
    free(attempts);
    return true;
}
