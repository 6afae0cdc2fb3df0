#include "render/view/tips.h"

#include "render/view/hit.h"
#include "render/view/plot.h"
#include "render/view/rows.h"
#include "render/view/travel.h"

#include <inttypes.h>

static void add_write(const View *view, Text *tip, const char *what, const RamWrite *write)
{
    if (write) {
        text_add(tip, "\n%s at %s, in transfer %" PRId64, what, moment_text(view, write->time).text,
                 history_transfer_at(view->session->history, write->time) + 1);
    }
}

static Text segment_tip(const View *view, size_t index, const Segment *segment)
{
    const Chip *chip = &view->board.chips[index];
    unsigned com = segment->com;
    unsigned seg = segment->seg;
    Pixel pixel = chip_pixel(chip, com, seg);
    Text tip =
        text_of("%s\nCOM%u, SEG%u, %s", segment->name, com, seg, pixel_place(chip, com, seg).text);
    text_add(&tip, "\n%s, %.3f V RMS",
             pixel == PIXEL_ON          ? "On"
             : pixel == PIXEL_UNDEFINED ? "Never written"
                                        : "Off",
             view->exposures[index].rms[com][seg]);
    add_write(view, &tip, "Changed", view_last_change(view, index, com, seg));
    return tip;
}

static Text cell_tip(const View *view, unsigned address)
{
    const Chip *chip = &view->board.chips[view->chip];
    const Panel *panel = view->session->run->panels[view->chip];
    Cell cell = {chip->ram[address], chip->undefined[address]};
    Text tip =
        text_of("RAM %02XH = %s%s", address, chip_cell_text(chip->model->cell_bits, cell).text,
                cell.undefined ? ", never written" : "");
    const char *lead = "\nSegments: ";
    for (size_t i = 0; panel && i < panel->segment_count; i++) {
        const Segment *segment = &panel->segments[i];
        RamBit place;
        if (chip_locate(chip, segment->com, segment->seg, &place) && place.address == address) {
            text_add(&tip, "%s%s", lead, segment->name);
            lead = ", ";
        }
    }
    text_add(&tip, "%s", address == chip->pointer ? "\nThe pointer is here" : "");
    add_write(view, &tip, "Written",
              history_last_write(view->session->history, view->chip, address, 0, view->now));
    return tip;
}

static Text word_tip(const View *view, const BusWord *word)
{
    return text_of("%s%s\n%s", word_text(view, word).text, word_refused(word) ? ", NACK" : "",
                   word_meaning(word));
}

static Text transfer_tip(const View *view, int64_t index)
{
    const BusTransfer *transfer = history_transfer(view->session->history, index);
    return text_of("Transfer %" PRId64 ", %s long%s\n%s\n%s", index + 1,
                   duration_text(transfer->end - transfer->begin).text,
                   transfer->refused ? ", with a NACK" : "", transfer_words(view, transfer).text,
                   transfer_meaning(view, transfer).text);
}

static Text row_tip(const View *view, int64_t index)
{
    TrafficRow row = rows_traffic_row(view, index);
    const BusWord *word = history_word(view->session->history, row.word);
    return word ? word_tip(view, word) : transfer_tip(view, row.transfer);
}

static Text plot_tip(const View *view)
{
    const Layout *layout = &view->layout;
    const History *history = view->session->history;
    SimTime time = scope_time(view, view->pointer.x);
    if (rect_holds(layout->decode_lane, view->pointer)) {
        int64_t index = history_transfer_at(history, time);
        const BusTransfer *transfer = history_transfer(history, index);
        const BusWord *word = history_word(history, series_after(&history->words, time) - 1);
        if (word && time <= word->end) {
            return word_tip(view, word);
        }
        if (transfer && time <= transfer->end) {
            return transfer_tip(view, index);
        }
    }
    for (const Lane *lane = layout->lanes; lane < layout->lanes + layout->lane_count; lane++) {
        if (rect_holds(lane->rect, view->pointer)) {
            return text_of("%s", volts_text(plot_lane_volts(view, lane, time)).text);
        }
    }
    return text_of("%s", "");
}

static Text finding_tip(const View *view, size_t index)
{
    const Findings *findings = session_findings(view->session);
    if (index >= findings->count) {
        return text_of("%s", "");
    }
    const Finding *finding = &findings->items[index];
    return text_of("%s: %s\n%s\n%s", severity_name(finding->severity),
                   rule_info(finding->rule)->name, finding->message, finding->hint);
}

static Text registers_tip(const View *view)
{
    Setting settings[MAX_SETTINGS];
    size_t count = chip_settings(&view->board.chips[view->chip], settings);
    Text tip = text_of("Registers");
    for (size_t i = 0; i < count; i++) {
        text_add(&tip, "\n%s: %s", settings[i].name, settings[i].value);
    }
    return tip;
}

static Text run_tip(const Run *run)
{
    Text tip = text_of("%s", run->name);
    for (size_t i = 0; i < run->remark_count; i++) {
        text_add(&tip, "\n%s", run->remarks[i].text);
    }
    return tip;
}

static Text button_tip(const ActionInfo *info)
{
    return *info->key ? text_of("%s  (%s)", info->purpose, info->key)
                      : text_of("%s", info->purpose);
}

static Text line_tip(const Feed *feed, size_t index)
{
    SimTime time = 0;
    const char *line = feed->line(feed->context, index, &time);
    return text_of("%s", line ? line : "");
}

Text tip_text(const View *view)
{
    Hit hit = hit_hovered(view);
    size_t index = (size_t)hit.index;
    switch (hit.kind) {
    case HIT_BUTTON:
        return button_tip(action_info((Action)index));
    case HIT_CONSOLE_LINE:
        return line_tip(&view->session->feed, index);
    case HIT_CHIP_TAB:
        return text_of("%s", view->board.chips[index].model->title);
    case HIT_SEGMENT:
        return segment_tip(view, index, hit.segment);
    case HIT_RAM_CELL:
        return cell_tip(view, (unsigned)index);
    case HIT_FINDING:
        return finding_tip(view, index);
    case HIT_FINDING_DETAIL:
        return finding_tip(view, view->finding);
    case HIT_TRAFFIC_ROW:
        return row_tip(view, hit.index);
    case HIT_REGISTERS:
        return registers_tip(view);
    case HIT_PLOT:
        return plot_tip(view);
    case HIT_TIMELINE:
        return text_of(
            "%s", moment_text(view, travel_clamp(view, timeline_time(view, view->pointer.x))).text);
    case HIT_TITLE:
        return run_tip(view->session->run);
    case HIT_BANNER:
        return text_of("Problem\n%s", view_banner(view).text);
    default:
        return text_of("%s", "");
    }
}
