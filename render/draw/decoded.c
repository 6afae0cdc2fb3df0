/* The scope's top lane: words where they can be read, and whole transfers where they cannot. */

#include "render/draw/parts.h"

#include "render/view/travel.h"

enum { LEAST_WORD_WIDTH = 12, LEAST_MEANING_WIDTH = 84, BUBBLE_MARGIN = 4 };

static Colour word_colour(const BusWord *word)
{
    if (word_refused(word) || word->kind == TRAFFIC_PARTIAL) {
        return INK_REFUSED;
    }
    return word->kind == TRAFFIC_READ                                  ? INK_READ
           : word->kind == TRAFFIC_ADDRESS || word->kind == TRAFFIC_ID ? INK_ADDRESS
                                                                       : INK_WRITE;
}

/* Returns the part of it that is in sight. */
static Rect paint_bubble(const Painter *painter, SimTime begin, SimTime end, Colour colour)
{
    Rect lane = rect_inset(painter->layout->decode_lane, 0, px(painter, BUBBLE_MARGIN - 1));
    int line = hairline(painter);
    int left = scope_x(painter->view, begin);
    Rect bubble = {left, lane.y, int_max(scope_x(painter->view, end) - left - line, line),
                   lane.height};
    bool sliver = bubble.width < px(painter, BUBBLE_MARGIN);
    canvas_round(&painter->canvas, bubble, sliver ? 0 : px(painter, CONTROL_RADIUS - 1),
                 sliver ? colour_mix(colour, INK_BRIGHT, 0.2) : colour);
    return rect_overlap(bubble, lane);
}

static void paint_label(const Painter *painter, Rect box, const char *value, const char *meaning)
{
    int width = text_width(painter, FONT_SMALL_MONO, value);
    Rect inside = rect_inset(box, px(painter, BUBBLE_MARGIN), 0);
    int whole = width + px(painter, GAP) + text_width(painter, FONT_SMALL, meaning);
    if (*meaning && inside.width >= int_min(whole, width + px(painter, LEAST_MEANING_WIDTH))) {
        inside = rect_centred(inside, int_min(whole, inside.width), inside.height);
        paint_at_left(painter, &inside, FONT_SMALL_MONO, INK_BRIGHT, value);
        paint_text(painter, inside, ALIGN_LEFT, FONT_SMALL, INK_TEXT, meaning);
    } else if (width <= box.width) {
        paint_text(painter, box, ALIGN_CENTRE, FONT_SMALL_MONO, INK_BRIGHT, value);
    } else if (inside.width >= px(painter, 2 * LEAST_WORD_WIDTH)) {
        paint_text(painter, inside, ALIGN_LEFT, FONT_SMALL_MONO, INK_BRIGHT, value);
    }
}

static void paint_words(const Painter *painter, const BusTransfer *transfer)
{
    const View *view = painter->view;
    const History *history = view->session->history;
    int64_t first = series_latest(&history->words, view->from);
    int64_t end = transfer->first_word + transfer->word_count;
    paint_bubble(painter, transfer->begin, transfer->end, INK_GRID);
    for (int64_t i = first > transfer->first_word ? first : transfer->first_word; i < end; i++) {
        const BusWord *word = history_word(history, i);
        if (!word || word->begin > view->from + view->span) {
            break;
        }
        Rect box = paint_bubble(painter, word->begin, word->end, word_colour(word));
        if (box.width >= px(painter, LEAST_WORD_WIDTH) / 2) {
            paint_label(painter, box, word_text(view, word).text,
                        word_refused(word) ? "NACK" : word->meaning);
        }
    }
}

static void paint_transfer(const Painter *painter, const BusTransfer *transfer)
{
    const View *view = painter->view;
    double width = (double)(transfer->end - transfer->begin) / (double)view->span *
                   painter->layout->plot.width;
    if (width >= (double)transfer->word_count * px(painter, LEAST_WORD_WIDTH + 2)) {
        paint_words(painter, transfer);
        return;
    }
    Rect box = paint_bubble(painter, transfer->begin, transfer->end,
                            transfer->refused ? INK_REFUSED : INK_WRITE);
    if (box.width >= px(painter, LEAST_WORD_WIDTH)) {
        paint_label(painter, box, transfer_words(view, transfer).text, "");
    }
}

void paint_decoded(const Painter *painter)
{
    const View *view = painter->view;
    const Series *transfers = &view->session->history->transfers;
    Painter lane = painter_within(painter, painter->layout->decode_lane);
    for (int64_t i = series_latest(transfers, view->from);
         i < transfers->end && series_time(transfers, i) <= view->from + view->span;) {
        const BusTransfer *transfer = series_at(transfers, i);
        paint_transfer(&lane, transfer);
        /* Of the many that may begin in one pixel, only the last can reach beyond it. */
        SimTime next_pixel = scope_time(view, scope_x(view, transfer->begin) + 1);
        int64_t last = transfer->begin < view->from ? i : series_latest(transfers, next_pixel);
        i = last > i ? last : i + 1;
    }
}
