#include "hosts/live/welcome.h"

#include "hosts/link/lines.h"
#include "hosts/link/service.h"

/* Longer than any datasheet asks for a clean reset. */
#define POWER_CYCLE_OFF TIME_S

static bool has_chip(const Setup *setup, const ChipModel *model)
{
    for (size_t i = 0; i < setup->chip_count; i++) {
        if (setup->chips[i].model == model) {
            return true;
        }
    }
    return false;
}

static Run *create(const char *name, Setup wanted, const LiveOptions *options, Error *error)
{
    const Setup *given = &options->setup;
    const ChipModel *asked = wanted.chips[0].model;
    const ChipModel *other = given->chips[0].model;
    bool replaced = asked && other && !has_chip(given, asked);
    if (replaced && asked->protocol != other->protocol) {
        fail_at(error, name, 0, "it opens the %s, but --chip names the %s, whose bus is another",
                asked->title, other->title);
        return NULL;
    }
    /* What it says of its own chip goes to that chip's place on the board. */
    for (size_t i = 1; asked && asked != other && i < given->chip_count; i++) {
        if (given->chips[i].model == asked) {
            wanted.chips[i] = wanted.chips[0];
            wanted.chips[0] = (ChipSetup){0};
            break;
        }
    }
    Run *run = live_create_run(name, wanted, options, error);
    if (run && replaced) {
        run_remark(run, "it opens the %s, and gets the %s that --chip names", asked->title,
                   other->title);
    }
    return run;
}

static bool can_join(const Run *run, const ChipModel *asked, const LiveOptions *options,
                     Error *error)
{
    const ChipModel *first = run->board.chips[0].model;
    bool replaced = options->setup.chip_count > 0 && asked && asked->protocol == first->protocol;
    return !asked || asked == first || replaced ||
           fail_at(error, run->name, 0,
                   "it opens the %s, but this run's chip is the %s. A run has one bus; for "
                   "several I2C chips on it, repeat --chip",
                   asked->title, first->title);
}

/* The nearest thing to the new chip that a program on its own would get. */
static void cycle_power(Run *run, const Setup *wanted, const LiveOptions *options)
{
    Board *board = &run->board;
    Millivolts vdd = wanted->has_vdd && !options->setup.has_vdd ? wanted->vdd : board->config.vdd;
    board_settle(board);
    board_inject(board, FAULT_NONE, 0);
    if (board->vlcd_separate) {
        board_set_supply(board, SUPPLY_VLCD, 0, 0);
    }
    board_set_supply(board, SUPPLY_VDD, 0, 0);
    board_apply(board, &(BoardInput){.kind = INPUT_DRIVE, .time = board_now(board)});
    board_wait(board, POWER_CYCLE_OFF);
    board_set_supply(board, SUPPLY_VDD, vdd, 0);
    if (board->vlcd_separate) {
        board_set_supply(board, SUPPLY_VLCD, board->config.vlcd, 0);
    }
    board_wait(board, time_min(wanted->powered_for, POWER_CYCLE_OFF));
    host_note_raw_edge(&run->host);
    host_set_clock(&run->host, run->clock);
}

static bool check_map(const Run *run, const LiveOptions *options, Error *error)
{
    const LinkMcu *mcu = &options->mcu;
    const ChipModel *model = run->board.chips[0].model;
    bool four_wire = model->protocol == PROTOCOL_FOUR_WIRE;
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        bool exists = run->board.bus.pins & PIN_BIT(pin);
        if (mcu->map[pin][0] && !(lines_pins(run) & PIN_BIT(pin))) {
            return fail(error, "--map: the %s has no %s pin; it has %s", model->title,
                        pin_name(pin), four_wire ? "cs, wr, rd, data and irq" : "scl and sda");
        }
        if (!mcu->map[pin][0] && exists && four_wire && pin != PIN_RD && !options->may_be_unwired) {
            return fail(error,
                        "--map does not say which pin is wired to the %s's %s; write "
                        "cs=10,wr=11,data=12 for a sketch, or cs=PB2,wr=PB3,data=PB4 for --avr",
                        model->title, pin_label(pin));
        }
    }
    return !mcu->map[LINK_PIN_IRQ][0] || model->has_irq ||
           fail(error, "--map: the %s has no irq pin", model->title);
}

bool welcome_firmware(Run **run, const char *name, const LinkHello *hello,
                      const LiveOptions *options, LinkWelcome *welcome, Error *error)
{
    Setup wanted;
    if (!service_setup(hello, &wanted, error)) {
        return fail_at(error, name, 0, "segsim_open(): %s", error->text);
    }
    const ChipModel *asked = wanted.chips[0].model;
    bool is_first = !*run;
    if (is_first) {
        *run = create(name, wanted, options, error);
    }
    if (!*run || !can_join(*run, asked, options, error) ||
        (hello->flags & LINK_ENDLESS && !check_map(*run, options, error))) {
        return false;
    }
    if (!is_first && hello->flags & LINK_REOPENED) {
        cycle_power(*run, &wanted, options);
    }
    *welcome = service_welcome(*run, asked);
    welcome->mcu = options->mcu;
    return true;
}
