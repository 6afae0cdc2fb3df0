#include "hosts/link/queries.h"

#include "board/glass.h"

#include <segsim.h>
#include <stdio.h>

static SegsimPixel pixel(const Chip *chip, unsigned com, unsigned seg)
{
    switch (chip_pixel(chip, com, seg)) {
    case PIXEL_OFF:
        return SEGSIM_PIXEL_OFF;
    case PIXEL_ON:
        return SEGSIM_PIXEL_ON;
    case PIXEL_UNDEFINED:
        return SEGSIM_PIXEL_UNDEFINED;
    default:
        return SEGSIM_PIXEL_ABSENT;
    }
}

static SegsimPixel segment(const Board *board, size_t chip, const char *name)
{
    static const SegsimPixel states[] = {[SEGMENT_DARK] = SEGSIM_PIXEL_OFF,
                                         [SEGMENT_LIT] = SEGSIM_PIXEL_ON,
                                         [SEGMENT_UNDEFINED] = SEGSIM_PIXEL_UNDEFINED};
    const Panel *panel = board->config.panels[chip];
    const Segment *found = panel ? panel_segment_called(panel, name) : NULL;
    return found ? states[board_segment_state(board, chip, found)] : SEGSIM_PIXEL_ABSENT;
}

static int ram(const Chip *chip, uint32_t address)
{
    if (address >= chip->model->ram_cells) {
        return SEGSIM_RAM_ABSENT;
    }
    return chip->undefined[address] ? SEGSIM_RAM_UNDEFINED : chip->ram[address];
}

static int64_t count(const Findings *findings, const char *name)
{
    Rule rule = RULE_COUNT;
    if (!rule_from_name(name, &rule)) {
        return -1;
    }
    uint64_t total = 0;
    for (size_t i = 0; i < findings->count; i++) {
        total += findings->items[i].rule == rule ? findings->items[i].count : 0;
    }
    return (int64_t)total;
}

static void describe(const Finding *finding, LinkReply *reply)
{
    LinkFinding found = {.severity = finding->severity,
                         .chip = finding->chip,
                         .count = finding->count,
                         .time = finding->time,
                         .transfer = finding->transfer,
                         .measured = finding->measured,
                         .limit = finding->limit};
    snprintf(found.message, sizeof found.message, "%.*s", LINK_MAX_WORDS - 1, finding->message);
    snprintf(found.hint, sizeof found.hint, "%.*s", LINK_MAX_WORDS - 1, finding->hint);
    snprintf(found.rule, sizeof found.rule, "%s", rule_info(finding->rule)->name);
    link_reply_with(reply, &found, sizeof found);
}

static int64_t judge(Run *run, const LinkMessage *message, const char *name, LinkReply *reply)
{
    run_conclude(run);
    const Findings *findings = &run->ended.sim.findings;
    if (message->kind == LINK_COUNT) {
        return count(findings, name);
    }
    if (message->kind == LINK_FINDING && message->value < findings->count) {
        describe(&findings->items[message->value], reply);
    }
    return run_passed(run);
}

int64_t query_answer(Run *run, const LinkMessage *message, const char *name, LinkReply *reply)
{
    /* On a copy, since looking must take no time. */
    Board *board = &run->ended;
    board_copy(board, &run->board);
    board_settle(board);
    size_t index = message->index < board->config.chip_count ? message->index : 0;
    const Chip *chip = &board->chips[index];
    switch (message->kind) {
    case LINK_DISPLAY:
        return chip_status(chip).display;
    case LINK_PIXEL:
        return pixel(chip, message->value / LINK_PIXEL_ROW, message->value % LINK_PIXEL_ROW);
    case LINK_SEGMENT:
        return segment(board, index, name);
    case LINK_TEXT:
        reply->length = MAX_PANEL_TEXT;
        return board_text(board, index, (char *)reply->payload, MAX_PANEL_TEXT);
    case LINK_RAM:
        return ram(chip, message->value);
    default:
        return judge(run, message, name, reply);
    }
}
