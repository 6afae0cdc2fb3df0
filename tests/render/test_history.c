/* The history against the board itself: whatever the board was, the history must say so. */

#include "render/history/history.h"
#include "sim/random.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

enum { ROUNDS = 200, MOST_MOMENTS = 3000, AMPLE = 256 << 20, WORDS = 8 };

typedef struct {
    Chip chip;
    Outputs outputs;
    SimTime time;
    PinMask levels;
    bool irq;
} Moment;

typedef struct {
    Board board, recalled;
    Host host;
    uint64_t random;
    size_t count;
    Moment moments[MOST_MOMENTS];
} Bench;

static uint64_t below(Bench *bench, uint64_t limit)
{
    return random_next(&bench->random) % limit;
}

/* Notes some instants: in most pauses, and now and then between two edges. */
static void take_note(void *context, const Board *board, SimTime until)
{
    Bench *bench = context;
    SimTime length = until - board_now(board);
    if (bench->count < MOST_MOMENTS && (length > 100 * TIME_US || below(bench, 256) == 0)) {
        Moment *moment = &bench->moments[bench->count++];
        moment->time = board_now(board) + (SimTime)below(bench, (uint64_t)length);
        moment->chip = board->chips[0];
        moment->levels = board_levels(board);
        moment->irq = chip_irq(&moment->chip, moment->time, NULL);
        chip_outputs(&moment->chip, moment->time, &moment->outputs);
    }
}

static void send(Bench *bench, const uint8_t *bytes, size_t count)
{
    const ChipModel *model = bench->board.chips[0].model;
    if (model->protocol == PROTOCOL_FOUR_WIRE) {
        host_commands(&bench->host, bytes, count);
    } else if (model->protocol == PROTOCOL_I2C) {
        host_i2c(&bench->host,
                 &(I2cTransfer){.address = model->address, .write = bytes, .write_count = count});
    } else {
        host_send(&bench->host, bytes, count, false);
    }
}

static void do_something(Bench *bench)
{
    /* From the datasheets, in the order of the models: display on, and a write at address 0. */
    static const uint8_t on[][4] = {{0x8C}, {0x84, 0x03}, {0xC8}, {0x23}, {0x01, 0x03, 0x06, 0x88}};
    static const size_t on_count[] = {1, 2, 1, 1, 4};
    static const uint8_t writes[] = {0x00, 0x80, 0x00, 0xC0};
    size_t model = 0;
    while (chip_model_at(model) != bench->board.chips[0].model) {
        model++;
    }
    uint8_t bytes[WORDS];
    for (size_t i = 0; i < WORDS; i++) {
        bytes[i] = (uint8_t)below(bench, 256);
    }
    uint64_t choice = below(bench, 40);
    if (choice == 0) {
        board_set_supply(&bench->board, SUPPLY_VDD, 0, 0);
        board_wait(&bench->board, 30 * TIME_MS);
        board_set_supply(&bench->board, SUPPLY_VDD, 4900, 0);
        board_set_supply(&bench->board, SUPPLY_VDD, 5000, TIME_MS);
    } else if (choice < 12) {
        send(bench, on[model], on_count[model]);
    } else if (choice < 16) {
        send(bench, bytes, 2);
    } else if (model < LENGTH(writes)) {
        bytes[0] = writes[model];
        bytes[1] &= 7;
        send(bench, bytes, WORDS);
    } else {
        host_modify_cells(&bench->host, 0, bytes, NULL, WORDS);
    }
    board_wait(&bench->board, (SimTime)below(bench, below(bench, 2) ? 20 * TIME_MS : TIME_US));
}

static History *record(Bench *bench, int model, size_t budget)
{
    BoardConfig config = board_config_for(chip_model_at((size_t)model));
    board_init(&bench->board, &config);
    host_init(&bench->host, board_host_port(&bench->board), bench->board.config.protocol);
    History *history = history_create(&bench->board, budget);
    board_observe(&bench->board, (Observer){.context = bench, .on_elapse = take_note});
    for (int round = 0; round < ROUNDS; round++) {
        do_something(bench);
    }
    history_catch_up(history);
    return history;
}

static void check_moment(Bench *bench, const History *history, const Moment *moment)
{
    const Chip *chip = &bench->recalled.chips[0];
    history_seek(history, moment->time, &bench->recalled);
    ck_assert_int_eq(board_now(&bench->recalled), moment->time);
    ck_assert_mem_eq(chip->ram, moment->chip.ram, sizeof chip->ram);
    ck_assert_mem_eq(chip->registers, moment->chip.registers, sizeof chip->registers);
    ck_assert_uint_eq(chip->pointer, moment->chip.pointer);
    ck_assert_uint_eq(board_levels(&bench->recalled), moment->levels);
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        int64_t next = series_after(&history->edges[pin], moment->time);
        ck_assert(history_level_before(history, pin, next) == !!(moment->levels & PIN_BIT(pin)));
    }
    Outputs outputs;
    SimTime until;
    history_outputs(history, 0, moment->time, &outputs);
    ck_assert_mem_eq(outputs.com, moment->outputs.com, sizeof outputs.com);
    ck_assert_mem_eq(outputs.seg, moment->outputs.seg, sizeof outputs.seg);
    ck_assert(history_irq(history, 0, moment->time, &until) == moment->irq);
}

START_TEST(recalls_every_moment_in_any_order)
{
    Bench *bench = calloc(1, sizeof *bench);
    History *history = record(bench, _i, AMPLE);
    ck_assert_int_gt(series_count(&history->snapshots), 2);
    ck_assert_int_eq(history->transfers.end, (int64_t)bench->board.bus.transfers);
    size_t scanning = 0;
    for (size_t i = bench->count; i-- > 0;) {
        check_moment(bench, history, &bench->moments[i]);
        scanning += bench->moments[i].outputs.until != TIME_NEVER;
    }
    ck_assert_uint_gt(scanning, bench->count / 10);
    history_free(history);
    free(bench);
}
END_TEST

START_TEST(forgets_the_oldest_to_stay_within_its_budget)
{
    const size_t budget = 400 << 10;
    Bench *bench = calloc(1, sizeof *bench);
    History *history = record(bench, _i, budget);
    ck_assert(history->forgot);
    ck_assert_int_gt(history_start(history), 0);
    ck_assert_uint_lt(history->used, budget + budget / 4);
    ck_assert_ptr_null(history_transfer(history, 0));
    size_t checked = 0;
    for (size_t i = 0; i < bench->count; i++) {
        if (bench->moments[i].time >= history_start(history)) {
            check_moment(bench, history, &bench->moments[i]);
            checked++;
        }
    }
    ck_assert_uint_gt(checked, 10);
    history_free(history);
    free(bench);
}
END_TEST

START_TEST(lets_go_of_the_board)
{
    Bench *bench = calloc(1, sizeof *bench);
    history_free(record(bench, 0, AMPLE));
    size_t noted = bench->count;
    board_wait(&bench->board, TIME_S);
    ck_assert_uint_eq(bench->board.observer_count, 1);
    ck_assert_uint_gt(bench->count, noted);
    free(bench);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, recalls_every_moment_in_any_order, 0, 5);
    tcase_add_loop_test(tests, forgets_the_oldest_to_stay_within_its_budget, 0, 5);
    tcase_add_test(tests, lets_go_of_the_board);
}
