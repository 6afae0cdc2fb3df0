#include "traces/identify/contest.h"

#include <stdlib.h>

enum {
    FOUNDING_CHIPS = 5, /* the first in the list of models */
    /* Enough to have seen a start-up, or to know that the capture began after it. */
    TRANSFERS_TO_BE_SURE = 64,
    WORDS_TO_BE_SURE = 1024,
};

/* What speaks for a model, and against it. Many drivers clear more RAM than there is, and many send
 * a relative's command, but few write their picture where it cannot be seen. */
enum {
    FOR_COMING_ON = 8,
    FOR_WRITING = 8,
    AGAINST_MOSTLY_STRAY = 4,
    AGAINST_LOST_CONTENT = 3,
    AGAINST_ALWAYS_REPEATING = 3,
    AGAINST_STRAY_CODES = 2,
    AGAINST_ODDITY = 1,
};

static bool mostly_stray(const Trial *trial)
{
    const unsigned excused = 2;
    return trial->faulty > excused && 2 * trial->faulty > trial->transfers;
}

static int score_of(const Trial *trial)
{
    /* Where nothing else was written, the length of the clearing is all that tells the size. */
    bool too_small = trial->lost_content || (trial->overran && !trial->has_content);
    bool always_repeats = trial->repeats > 1 && trial->repeats >= trial->transfers;
    int further_chips = trial->subaddresses ? __builtin_popcount(trial->subaddresses) - 1 : 0;
    return trial->came_on * FOR_COMING_ON + (trial->written != 0) * FOR_WRITING -
           mostly_stray(trial) * AGAINST_MOSTLY_STRAY -
           (trial->stray_codes > 0) * AGAINST_STRAY_CODES -
           (too_small ? AGAINST_LOST_CONTENT : trial->overran * AGAINST_ODDITY) -
           (always_repeats ? AGAINST_ALWAYS_REPEATING : (trial->repeats > 0) * AGAINST_ODDITY) -
           (trial->lacks_command + further_chips) * AGAINST_ODDITY;
}

/* Any bytes at all mean something to a chip with no address, so more is asked of it. */
static bool could_be_a_display(const Trial *trial, const Census *census)
{
    bool flawless = trial->stray_codes == 0 && !trial->overran;
    if (trial->chip.model->protocol == PROTOCOL_TWO_WIRE) {
        unsigned foreign = trial->faulty + census->reads;
        return trial->written && (trial->came_on ? 3 * foreign <= trial->transfers : foreign == 0);
    }
    if (trial->written && trial->came_on) {
        return trial->faulty <= 2 || 4 * trial->faulty <= 3 * trial->transfers;
    }
    /* A start-up of a few transfers may have its one mistake, which is why it never came on. */
    bool few_faults =
        3 * trial->faulty <= trial->transfers || (trial->faulty == 1 && trial->transfers > 1);
    return trial->written ? few_faults : trial->came_on && flawless;
}

static int compare_fit(const Trial *a, const Trial *b)
{
    if (score_of(a) != score_of(b)) {
        return score_of(b) - score_of(a);
    }
    return a->stray_codes != b->stray_codes ? (int)a->stray_codes - (int)b->stray_codes
                                            : (int)a->words_outside - (int)b->words_outside;
}

static int place_of(const ChipModel *model)
{
    size_t place = 0;
    while (chip_model_at(place) != model) {
        place++;
    }
    return (int)place;
}

/* A driver that is too fast is still a driver for its chip, so this only orders equals. It takes
 * an ACK, to show that the real chip kept up. */
static bool outran(const Trial *trial)
{
    return trial->too_fast && trial->acknowledged;
}

static int best_first(const void *left, const void *right)
{
    const ChipModel *a = ((const Trial *)left)->chip.model;
    const ChipModel *b = ((const Trial *)right)->chip.model;
    int order[] = {compare_fit(left, right), outran(left) - outran(right),
                   (place_of(b) < FOUNDING_CHIPS) - (place_of(a) < FOUNDING_CHIPS),
                   (int)(b->ram_cells * b->cell_bits) - (int)(a->ram_cells * a->cell_bits),
                   place_of(a) - place_of(b)};
    for (size_t i = 0; i < LENGTH(order); i++) {
        if (order[i] != 0) {
            return order[i];
        }
    }
    return ((const Trial *)left)->address - ((const Trial *)right)->address;
}

/* Data that was acknowledged, and that this chip leaves, went to others of its kind. */
static void try_cascade(Contest *contest, Trial *trial, const BoardConfig *config,
                        const Excerpt *excerpt)
{
    trial->subaddresses = UINT8_MAX;
    trial_run(trial, &contest->board, *config, excerpt);
    trial->subaddresses = trial->written;
    trial_run(trial, &contest->board, *config, excerpt);
}

static void try_model(Contest *contest, const ChipModel *model, bool sa0, const Setup *asked,
                      const Excerpt *excerpt)
{
    const ChipSetup *wishes = &asked->chips[0];
    Trial *trial = &contest->trials[contest->count];
    *trial = (Trial){.chip = {.model = model,
                              .package = chip_package_named(model, wishes->package),
                              .oscillator = wishes->oscillator,
                              .test2_high = wishes->test2_high,
                              .sa0 = sa0,
                              .subaddress = wishes->subaddress},
                     .address = (uint8_t)(model->address + sa0)};
    BoardConfig config = board_config_for(model);
    config.chips[0] = trial->chip;
    bool in_range = asked->vdd >= model->power.min_vdd && asked->vdd <= model->power.max_vdd;
    config.vdd = asked->has_vdd && in_range ? asked->vdd : config.vdd;
    config.has_vlcd = asked->has_vlcd;
    config.vlcd = asked->vlcd;
    config.oscin = asked->oscin;
    Error problem;
    if ((model->protocol == PROTOCOL_I2C && !contest->census.addresses[trial->address].has_data) ||
        !trial->chip.package || (wishes->has_sa0 && wishes->sa0 != sa0) ||
        board_config_problem(&config, problem.text, sizeof problem.text)) {
        return;
    }
    trial_run(trial, &contest->board, config, excerpt);
    if (trial->unclaimed && !wishes->has_subaddress &&
        (!trial->written || !contest->census.addresses[trial->address].refused_data)) {
        try_cascade(contest, trial, &config, excerpt);
    }
    trial->acknowledged =
        model->protocol == PROTOCOL_I2C && contest->census.addresses[trial->address].acknowledged;
    contest->count += could_be_a_display(trial, &contest->census);
}

/* Whether `part` lights nothing that `whole` does not, as a smaller package of one chip would. */
static bool shows_part_of(const Trial *part, const Trial *whole)
{
    for (unsigned com = 0; com < MAX_COMS; com++) {
        if (part->lit[com] & ~whole->lit[com]) {
            return false;
        }
    }
    return true;
}

static bool show_the_same(const Trial *a, const Trial *b)
{
    return shows_part_of(a, b) && shows_part_of(b, a);
}

/* A relative that lacks pins for some of the picture does not fit as well after all. */
static void drop_the_pinless(Contest *contest)
{
    const Trial *best = contest->trials;
    size_t kept = 1;
    for (size_t i = 1; i < contest->count; i++) {
        const Trial *each = &contest->trials[i];
        if (each->chip.model->family != best->chip.model->family || !shows_part_of(each, best) ||
            show_the_same(each, best)) {
            contest->trials[kept++] = *each;
        }
    }
    contest->count = kept;
}

static Outcome decide(Contest *contest)
{
    const Trial *best = contest->trials;
    bool undecided = false;
    for (const Trial *each = best; each < best + contest->count; each++) {
        bool equal = compare_fit(best, each) == 0;
        bool differs = !show_the_same(best, each);
        contest->equals += equal;
        undecided |= equal && differs;
        if (!contest->rival && differs && each->chip.model->family != best->chip.model->family &&
            score_of(best) - score_of(each) <= AGAINST_ODDITY) {
            contest->rival = each;
        }
    }
    bool sound = best->came_on && best->written && !mostly_stray(best) && !contest->rival;
    return undecided ? OUTCOME_UNDECIDED : sound ? OUTCOME_CLEAR : OUTCOME_DOUBTFUL;
}

void contest_hold(Contest *contest, Protocol protocol, const Setup *asked, const Excerpt *excerpt)
{
    contest->protocol = protocol;
    contest->census = (Census){.transfers = 0};
    contest->count = contest->equals = 0;
    contest->rival = NULL;
    PinMask last =
        excerpt->count > 0 ? excerpt->samples[excerpt->count - 1].levels : excerpt->initial;
    contest->held_low = protocol == PROTOCOL_I2C ? ~last & protocol_pins(protocol) : 0;
    if (protocol == PROTOCOL_I2C) {
        census_take(&contest->census, &contest->board, excerpt);
    }
    for (size_t i = 0; i < chip_model_count(); i++) {
        const ChipModel *model = chip_model_at(i);
        bool fits = protocol_pins(model->protocol) == protocol_pins(protocol);
        for (int sa0 = 0; fits && sa0 <= model->cascades && contest->count < MAX_TRIALS; sa0++) {
            try_model(contest, model, sa0, asked, excerpt);
        }
    }
    contest->outcome = OUTCOME_NO_DISPLAY;
    if (contest->count > 0) {
        qsort(contest->trials, contest->count, sizeof(Trial), best_first);
        drop_the_pinless(contest);
        contest->outcome = decide(contest);
    }
}

bool contest_is_over(const Contest *contest)
{
    const Trial *best = contest->trials;
    if (contest->outcome == OUTCOME_NO_DISPLAY) {
        return false;
    }
    bool one_family = true;
    for (size_t i = 1; i < contest->equals; i++) {
        one_family &= contest->trials[i].chip.model->family == best->chip.model->family;
    }
    return (contest->outcome == OUTCOME_CLEAR && one_family) ||
           best->transfers >= TRANSFERS_TO_BE_SURE || best->words >= WORDS_TO_BE_SURE;
}
