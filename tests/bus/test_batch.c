/* board_play() takes a short way through I2C. It must give what board_apply() gives. */

#include "sim/random.h"
#include "support/rig.h"

#include <string.h>

#define SCL PIN_BIT(PIN_SCL)
#define SDA PIN_BIT(PIN_SDA)

enum { MOST_SAMPLES = 12000, LONGEST_BATCH = 700 };

static PinSample samples[MOST_SAMPLES + 1000];
static size_t sample_count;
static uint64_t seed;
static unsigned fault_odds; /* one in this many */

static bool by_mischance(void)
{
    return random_below(&seed, fault_odds) == 0;
}

static PinMask last_levels(void)
{
    return sample_count ? samples[sample_count - 1].levels : ALL_PINS;
}

static void put(SimTime after, PinMask levels)
{
    SimTime last = sample_count ? samples[sample_count - 1].time : 0;
    samples[sample_count++] = (PinSample){last + after, levels};
}

/* Now and then the step is too short, to either side of the input filter, or follows a spike. */
static void step(SimTime after, PinMask levels)
{
    static const SimTime brief[] = {0,          1, 50 * TIME_NS, 50 * TIME_NS + 1, 90 * TIME_NS,
                                    TIME_US / 2};
    if (by_mischance()) {
        PinMask before = last_levels();
        put(after / 2, before ^ random_below(&seed, 4));
        put(brief[random_below(&seed, COUNT(brief))], before);
    }
    SimTime jitter = random_below(&seed, 8) * TIME_NS;
    put(by_mischance() ? brief[random_below(&seed, COUNT(brief))] : after + jitter, levels);
}

/* SDA moves with the falling clock, in between, or with the rising one. */
static void clock_bit(bool bit)
{
    PinMask data = bit ? SDA : 0;
    unsigned when = by_mischance() ? 2 : random_below(&seed, 2);
    step(TIME_US, when == 0 ? data : last_levels() & SDA);
    if (when == 1) {
        step(TIME_US / 4, data);
    }
    step(3 * TIME_US / 2, data | SCL);
}

static void clock_byte(unsigned byte, bool recorded_ack)
{
    for (int bit = 7; bit >= 0; bit--) {
        clock_bit(byte >> bit & 1U);
    }
    if (!by_mischance()) {
        clock_bit(!recorded_ack || by_mischance());
    }
}

static void record_transfer(unsigned address, bool with_answers)
{
    unsigned kind = random_below(&seed, 8);
    step(2 * TIME_US, SCL | SDA);
    step(2 * TIME_US, SCL);
    clock_byte((kind == 0 ? 0x48 : address) << 1 | (kind == 1), with_answers);
    for (unsigned left = random_below(&seed, 12); left > 0; left--) {
        clock_byte(random_below(&seed, 256), with_answers);
    }
    clock_bit(kind == 2);
}

/* Everything that an observer hears, folded into one number. */
static void hear(void *context, const Board *heard, const Traffic *traffic)
{
    uint64_t *digest = context;
    const int64_t facts[] = {board_now(heard), traffic->kind,  traffic->begin, traffic->end,
                             traffic->chip,    traffic->value, traffic->bits,  traffic->ack};
    for (int i = 0; i < COUNT(facts); i++) {
        *digest ^= (uint64_t)facts[i];
        *digest = random_next(digest);
    }
}

static void assert_same_findings(const Findings *a, const Findings *b)
{
    ck_assert_uint_eq(a->count, b->count);
    for (size_t i = 0; i < a->count; i++) {
        const Finding *one = &a->items[i];
        const Finding *other = &b->items[i];
        ck_assert_str_eq(one->message, other->message);
        ck_assert_str_eq(one->hint, other->hint);
        ck_assert_msg(one->count == other->count && one->time == other->time &&
                          one->transfer == other->transfer && one->measured == other->measured,
                      "%s", one->message);
    }
}

static bool same_decoder(const Bus *a, const Bus *b)
{
    const TwoWire *one = &a->two_wire;
    const TwoWire *other = &b->two_wire;
    return a->wire == b->wire && a->levels == b->levels && a->word.value == b->word.value &&
           memcmp(a->edges, b->edges, sizeof a->edges) == 0 &&
           memcmp(a->moved, b->moved, sizeof a->moved) == 0 && one->slot == other->slot &&
           one->holding == other->holding && one->chip_had_slot == other->chip_had_slot &&
           one->data_changed == other->data_changed && one->clock.fell == other->clock.fell;
}

static void assert_same_outcome(const Board *quick, const Board *plain)
{
    static Board ended[2];
    board_conclude(&ended[0], quick);
    board_conclude(&ended[1], plain);
    assert_same_findings(&ended[0].sim.findings, &ended[1].sim.findings);
    ck_assert_mem_eq(quick->chips[0].ram, plain->chips[0].ram, MAX_RAM_CELLS);
    for (int parameter = 0; parameter < TIMING_COUNT; parameter++) {
        const TimingMargin *one = &board_timing(quick, 0)->margins[parameter];
        const TimingMargin *other = &board_timing(plain, 0)->margins[parameter];
        ck_assert(one->measured == other->measured && one->time == other->time);
    }
}

static void prepare(Board *each, const char *name, Source source, uint64_t *digest)
{
    BoardConfig config = config_of(name, NULL);
    config.powered_for = BOARD_SETTLED;
    config.devices = (Devices){1, {{.address = 0x48}}};
    board_init(each, &config);
    board_observe(each, (Observer){.context = digest, .on_traffic = hear});
    board_set_source(each, source, 20 * TIME_NS, ALL_PINS);
}

START_TEST(a_batch_gives_what_each_edge_in_turn_gives)
{
    static Board plain;
    static const unsigned odds[] = {20, 150, 2000, 1000000};
    const char *name = _i % 2 ? "aip31729" : "aip16c22"; /* without a filter, and with one */
    Source source = _i / 2 % 2 ? SOURCE_HOST_ONLY : SOURCE_CAPTURE;
    const SimTime offset = TIME_MS;
    uint64_t digests[2] = {0};
    seed = (uint64_t)_i;
    sample_count = 0;
    fault_odds = odds[_i / 4 % COUNT(odds)];
    prepare(&board, name, source, &digests[0]);
    prepare(&plain, name, source, &digests[1]);
    while (sample_count < MOST_SAMPLES) {
        record_transfer(chip->model->address, source == SOURCE_CAPTURE);
    }

    for (size_t done = 0; done < sample_count;) {
        size_t count = 1 + random_below(&seed, LONGEST_BATCH);
        count = count < sample_count - done ? count : sample_count - done;
        board_play(&board, samples + done, count, offset);
        for (; count > 0; count--, done++) {
            board_apply(&plain,
                        &(BoardInput){.time = samples[done].time + offset,
                                      .kind = INPUT_DRIVE,
                                      .drive = {.low = ~samples[done].levels & (SCL | SDA)}});
        }
        ck_assert_uint_eq(digests[0], digests[1]);
        ck_assert(same_decoder(&board.bus, &plain.bus));
    }
    ck_assert_uint_gt(board.bus.transfers, 20);
    assert_same_outcome(&board, &plain);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_batch_gives_what_each_edge_in_turn_gives, 0, 32);
}
