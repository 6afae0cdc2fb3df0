#include "traces/identify/trial.h"

static void play(Board *board, const BoardConfig *config, Observer observer, Source source,
                 const Excerpt *excerpt)
{
    board_init(board, config);
    board_observe(board, observer);
    board_set_source(board, source, excerpt->resolution, excerpt->initial);
    board_play(board, excerpt->samples, excerpt->count, 0);
    board_settle(board);
}

typedef struct {
    Census *census;
    unsigned address;
    bool answered;
} Counter;

static void count_traffic(void *context, const Board *board, const Traffic *traffic)
{
    (void)board;
    Counter *counter = context;
    Census *census = counter->census;
    if (traffic->kind == TRAFFIC_ADDRESS) {
        counter->address = traffic->value >> 1;
        counter->answered = traffic->ack;
        census->addresses[counter->address].seen = true;
        census->addresses[counter->address].acknowledged |= traffic->ack;
        census->transfers++;
    } else if (traffic->kind == TRAFFIC_WRITE) {
        census->addresses[counter->address].has_data = true;
        census->addresses[counter->address].refused_data |= !traffic->ack;
    } else if (traffic->kind == TRAFFIC_READ) {
        census->reads += counter->answered && !traffic->ack;
    }
}

void census_take(Census *census, Board *board, const Excerpt *excerpt)
{
    *census = (Census){.transfers = 0};
    Counter counter = {.census = census};
    play(board, &(BoardConfig){.protocol = PROTOCOL_I2C},
         (Observer){&counter, .on_traffic = count_traffic}, SOURCE_DECODED, excerpt);
}

typedef struct {
    Trial *trial;
    uint64_t overruns; /* so far */
    /* Of the transfer under way. */
    bool counted, faulted, outside;
    bool wants_command, wants_data;
    const Command *command;
} Watcher;

static void take_findings(Watcher *watcher, const Findings *findings)
{
    Trial *trial = watcher->trial;
    uint64_t strays = 0;
    uint64_t overruns = 0;
    for (const Finding *each = findings->items; each < findings->items + findings->count; each++) {
        Rule rule = each->rule;
        bool stray = rule == RULE_COMMAND_UNDEFINED || rule == RULE_COMMAND_IGNORED ||
                     rule == RULE_COMMAND_FORBIDDEN || rule == RULE_COMMAND_TEST_MODE ||
                     rule == RULE_BUS_WRITE_ONLY;
        bool overrun =
            rule == RULE_RAM_BAD_ADDRESS || rule == RULE_RAM_WRAPPED || rule == RULE_RAM_UNCLAIMED;
        strays += stray ? each->count : 0;
        overruns += overrun ? each->count : 0;
        trial->unclaimed |= rule == RULE_RAM_UNCLAIMED;
    }
    if (strays > trial->stray_codes) {
        trial->faulty += !watcher->faulted;
        trial->transfers += !watcher->counted;
        watcher->faulted = watcher->counted = true;
    }
    trial->stray_codes = (unsigned)strays;
    watcher->outside |= overruns > watcher->overruns;
    watcher->overruns = overruns;
    trial->overran |= watcher->outside;
}

static void take_word(Watcher *watcher, const Chip *chip, const Traffic *traffic)
{
    Trial *trial = watcher->trial;
    trial->transfers += !watcher->counted;
    trial->words++;
    watcher->counted = true;
    bool four_wire = chip->model->protocol == PROTOCOL_FOUR_WIRE;
    bool is_data = traffic->kind == TRAFFIC_WRITE && (four_wire || watcher->wants_data);
    bool content = is_data && traffic->value != 0 && traffic->value != (1U << traffic->bits) - 1;
    trial->words_outside += watcher->outside;
    trial->has_content |= content;
    trial->lost_content |= content && watcher->outside;
    trial->repeats += !four_wire && watcher->wants_command && watcher->command &&
                      watcher->command == chip->transfer.command;
    watcher->command = chip->transfer.command;
    watcher->wants_command = chip->transfer.expect == EXPECT_COMMAND;
    watcher->wants_data = chip->transfer.expect == EXPECT_DATA;
}

static void watch_traffic(void *context, const Board *board, const Traffic *traffic)
{
    Watcher *watcher = context;
    if (traffic->kind == TRAFFIC_START) {
        *watcher = (Watcher){.trial = watcher->trial, .overruns = watcher->overruns};
    }
    take_findings(watcher, &board->sim.findings);
    if (traffic->chip != NO_CHIP &&
        (traffic->kind == TRAFFIC_WRITE || traffic->kind == TRAFFIC_READ ||
         traffic->kind == TRAFFIC_COMMAND)) {
        take_word(watcher, &board->chips[0], traffic);
    }
}

static void take_picture(Trial *trial, const Chip *chip)
{
    for (unsigned com = 0; com < MAX_COMS; com++) {
        for (unsigned seg = 0; seg < MAX_SEGS; seg++) {
            RamBit place;
            if (chip_locate(chip, com, seg, &place) &&
                (chip->ram[place.address] & ~chip->undefined[place.address]) >> place.bit & 1) {
                trial->lit[com] |= SEG_BIT(seg);
            }
        }
    }
}

void trial_run(Trial *trial, Board *board, BoardConfig config, const Excerpt *excerpt)
{
    *trial = (Trial){
        .chip = trial->chip, .address = trial->address, .subaddresses = trial->subaddresses};
    unsigned wanted = trial->subaddresses ? trial->subaddresses : 1U << trial->chip.subaddress;
    for (config.chip_count = 0; wanted; wanted &= wanted - 1) {
        config.chips[config.chip_count] = trial->chip;
        config.chips[config.chip_count++].subaddress = (unsigned)__builtin_ctz(wanted);
    }
    config.powered_for = BOARD_SETTLED;
    Watcher watcher = {.trial = trial};
    play(board, &config, (Observer){&watcher, .on_traffic = watch_traffic},
         excerpt->timed ? SOURCE_HOST_ONLY : SOURCE_DECODED_HOST_ONLY, excerpt);
    trial->too_fast = findings_find(&board->sim.findings, RULE_TIMING_CLOCK_RATE);
    for (size_t i = 0; i < config.chip_count; i++) {
        const ChipLog *log = &board->chips[i].log;
        trial->written |= (uint8_t)((log->first_write != TIME_NEVER) << config.chips[i].subaddress);
        trial->came_on |= log->ever_enabled;
        trial->lacks_command |= log->doubted_since != TIME_NEVER;
    }
    take_picture(trial, &board->chips[0]);
}
