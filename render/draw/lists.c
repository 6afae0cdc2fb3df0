/* The findings, the traffic and the console. */

#include "render/draw/parts.h"

#include "render/view/rows.h"
#include "sim/phrase.h"

#include <inttypes.h>
#include <string.h>

static void paint_finding(const Painter *painter, Rect box, const Finding *finding)
{
    const View *view = painter->view;
    paint_dot(painter, &box, severity_colour(finding->severity));
    paint_at_right(painter, &box, FONT_MONO, INK_DIM, moment_text(view, finding->time).text);
    paint_at_left(painter, &box, FONT_BODY, INK_TEXT, rule_info(finding->rule)->name);
    if (finding->count > 1) {
        paint_at_left(painter, &box, FONT_BODY, INK_DIM, text_of("×%" PRIu64, finding->count).text);
    }
    if (finding->chip != NO_CHIP && session_chip_count(view->session) > 1) {
        paint_at_left(painter, &box, FONT_BODY, INK_DIM,
                      text_of("chip %d", finding->chip + 1).text);
    }
}

void paint_findings(const Painter *painter)
{
    const View *view = painter->view;
    const Findings *findings = session_findings(view->session);
    Rect heading = paint_pane(painter, &painter->layout->findings, "Findings");
    Rect detail = rect_inset(painter->layout->finding_detail, px(painter, PADDING), 0);
    if (findings->count == 0) {
        paint_prose(painter, &detail, FONT_BODY, INK_DIM, "None.");
        return;
    }
    paint_at_left(painter, &heading, FONT_BODY, INK_DIM, text_of("%zu", findings->count).text);
    List list = rows_findings(view);
    for (int64_t row = list.top; row < list.count && row < list.top + list.shown; row++) {
        Rect box = paint_row(painter, &list, row, HIT_FINDING, (size_t)row == view->finding);
        paint_finding(painter, box, &findings->items[row]);
    }
    paint_thumb(painter, &list, false);
    cut_top(&detail, px(painter, GAP));
    paint_prose(painter, &detail, FONT_BODY, INK_TEXT, findings->items[view->finding].message);
    cut_top(&detail, px(painter, GAP / 2.0));
    paint_prose(painter, &detail, FONT_BODY, INK_DIM, findings->items[view->finding].hint);
}

/* ---- Traffic ---- */

/* What lies ahead of the playhead is dimmed. */
static Colour ink_at(const Painter *painter, SimTime time, Colour colour)
{
    return time > painter->view->now ? colour_mix(INK_PANE, colour, 0.55) : colour;
}

static void paint_transfer_row(const Painter *painter, Rect box, TrafficRow row, int time_width)
{
    const View *view = painter->view;
    const BusTransfer *transfer = history_transfer(view->session->history, row.transfer);
    bool open = row.transfer == view->open_transfer;
    Rect arrow = rect_centred(cut_left(&box, px(painter, GAP)), px(painter, open ? 8 : 5),
                              px(painter, open ? 5 : 8));
    cut_left(&box, px(painter, GAP / 2.0));
    box.y += px(painter, row.is_meaning ? -2 : 2);
    arrow.y += px(painter, 2);
    if (row.is_meaning) {
        Text meaning = transfer_meaning(view, transfer);
        if (text_width(painter, FONT_BODY, meaning.text) > box.width && strchr(meaning.text, ';')) {
            meaning = transfer_gist(view, transfer);
        }
        bool sums_up = row.group->repeats_others && row.group->count > 1 && !open;
        paint_text(painter, box, ALIGN_LEFT, FONT_BODY,
                   ink_at(painter, transfer->begin, sums_up ? INK_DIM : INK_TEXT),
                   sums_up ? "refreshes, which change nothing" : meaning.text);
        return;
    }
    canvas_arrow(&painter->canvas, arrow, (Point){!open, open}, INK_FAINT);
    paint_text(painter, cut_left(&box, time_width), ALIGN_LEFT, FONT_SMALL_MONO,
               ink_at(painter, transfer->begin, INK_DIM), moment_text(view, transfer->begin).text);
    cut_left(&box, px(painter, PADDING));
    if (row.group->count > 1) {
        paint_at_right(painter, &box, FONT_BODY, INK_ACCENT,
                       text_of("×%" PRId64, row.group->count).text);
    }
    if (transfer->refused) {
        paint_at_right(painter, &box, FONT_SMALL, INK_ERROR, "NACK");
    }
    paint_text(painter, box, ALIGN_LEFT, FONT_MONO, ink_at(painter, transfer->begin, INK_DIM),
               transfer_words(view, transfer).text);
}

static void paint_word_row(const Painter *painter, Rect box, const BusWord *word)
{
    Quantity value = word_text(painter->view, word);
    Rect guide = rect_centred(cut_left(&box, px(painter, GAP)), hairline(painter), box.height);
    canvas_fill(&painter->canvas, guide, INK_HOVER);
    cut_left(&box, px(painter, GAP));
    int width =
        int_max(text_width(painter, FONT_MONO, "00 W"), text_width(painter, FONT_MONO, value.text));
    paint_text(painter, cut_left(&box, width + px(painter, GAP)), ALIGN_LEFT, FONT_MONO,
               ink_at(painter, word->begin, word->kind == TRAFFIC_READ ? INK_GOOD : INK_TEXT),
               value.text);
    if (word_refused(word)) {
        paint_at_right(painter, &box, FONT_SMALL, INK_ERROR, "NACK");
    }
    paint_text(painter, box, ALIGN_LEFT, FONT_BODY, ink_at(painter, word->begin, INK_DIM),
               word_meaning(word));
}

static void paint_traffic_rows(const Painter *painter, const List *list)
{
    const View *view = painter->view;
    const History *history = view->session->history;
    int64_t present = history_transfer_at(history, view->now);
    const BusTransfer *transfer = history_transfer(history, present);
    int64_t present_word = transfer && present == view->open_transfer && view->now < transfer->done
                               ? series_after(&history->words, view->now) - 1
                               : NO_WORD;
    present_word = transfer && present_word >= transfer->first_word ? present_word : NO_WORD;
    SimTime last = series_time(&history->transfers, history->transfers.end - 1);
    SimTime first = series_time(&history->transfers, history->transfers.first);
    int time_width = int_max(text_width(painter, FONT_SMALL_MONO, moment_text(view, last).text),
                             text_width(painter, FONT_SMALL_MONO, moment_text(view, first).text));
    for (int64_t i = list->top; i < list->count && i < list->top + list->shown; i++) {
        TrafficRow row = rows_traffic_row(view, i);
        const BusWord *word = history_word(history, row.word);
        bool is_present =
            present >= row.group->first && present <= row.group->last && row.word == present_word;
        /* A transfer's two rows light up together. */
        Painter pair = *painter;
        if (row.word == NO_WORD &&
            is_hovered(painter, HIT_TRAFFIC_ROW, row.is_meaning ? i - 1 : i + 1)) {
            pair.hover.index = i;
        }
        Rect box = paint_row(&pair, list, i, HIT_TRAFFIC_ROW, is_present);
        if (row.word == NO_WORD && !row.is_meaning) {
            canvas_fill(&painter->canvas, (Rect){box.x, box.y, box.width, hairline(painter)},
                        INK_GRID);
        }
        if (word) {
            paint_word_row(painter, box, word);
        } else if (row.word == NO_WORD) {
            paint_transfer_row(painter, box, row, time_width);
        }
    }
}

void paint_traffic(const Painter *painter)
{
    const View *view = painter->view;
    const History *history = view->session->history;
    uint64_t count = (uint64_t)history->transfers.end;
    int64_t present = history_transfer_at(history, view->now);
    Rect heading = paint_pane(painter, &painter->layout->traffic, "Traffic");
    Text counted = view->traffic.matches < series_count(&history->transfers)
                       ? text_of("%" PRId64 " of ", view->traffic.matches)
                       : text_of("%s", "");
    text_add(&counted, "%" PRIu64 " transfer%s", count, plural(count));
    paint_at_left(painter, &heading, FONT_BODY, INK_DIM, counted.text);
    if (present >= 0) {
        paint_at_right(painter, &heading, FONT_BODY, INK_DIM,
                       text_of("#%" PRId64, present + 1).text);
    }
    List list = rows_traffic(view);
    if (list.count > 0) {
        paint_traffic_rows(painter, &list);
    }
    paint_thumb(painter, &list,
                view->drag == DRAG_TRAFFIC_BAR || painter->hover.kind == HIT_TRAFFIC_BAR);
}

/* ---- The console ---- */

void paint_console(const Painter *painter)
{
    const View *view = painter->view;
    const Feed *feed = &view->session->feed;
    if (!feed->line_count) {
        return;
    }
    paint_pane(painter, &painter->layout->console, "Serial");
    List list = rows_console(view);
    int time_width =
        text_width(painter, FONT_SMALL_MONO, moment_text(view, session_end(view->session)).text);
    for (int64_t row = list.top; row < list.count && row < list.top + list.shown; row++) {
        SimTime time = 0;
        const char *line = feed->line(feed->context, (size_t)row, &time);
        Rect box = paint_row(painter, &list, row, HIT_CONSOLE_LINE, false);
        paint_text(painter, cut_left(&box, time_width), ALIGN_RIGHT, FONT_SMALL_MONO,
                   ink_at(painter, time, INK_FAINT), line ? moment_text(view, time).text : "");
        cut_left(&box, px(painter, GAP));
        paint_text(painter, box, ALIGN_LEFT, FONT_MONO, ink_at(painter, time, INK_TEXT),
                   line ? line : "…");
    }
    paint_thumb(painter, &list, false);
}
