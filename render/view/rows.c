#include "render/view/rows.h"

#include <math.h>

static List list_of(const View *view, Rect area, int64_t count, int64_t top)
{
    int row_height = int_max(layout_pixels(&view->layout, ROW_HEIGHT), 1);
    int64_t shown = int_max(area.height / row_height, 1);
    top = top < count - shown ? top : count - shown;
    return (List){area, row_height, count, shown, top > 0 ? top : 0};
}

static int64_t open_words(const View *view)
{
    const BusTransfer *open = history_transfer(view->session->history, view->open_transfer);
    return open ? open->word_count : 0;
}

List rows_traffic(const View *view)
{
    int64_t count = series_count(&view->session->history->transfers) + open_words(view);
    return list_of(view, view->layout.traffic.body, count, view->traffic_scroll);
}

List rows_findings(const View *view)
{
    return list_of(view, view->layout.finding_rows, (int64_t)session_findings(view->session)->count,
                   view->finding_scroll);
}

TrafficRow rows_traffic_row(const View *view, int64_t row)
{
    const History *history = view->session->history;
    const BusTransfer *open = history_transfer(history, view->open_transfer);
    int64_t index = history->transfers.first + row;
    if (!open || index <= view->open_transfer) {
        return (TrafficRow){index, NO_WORD};
    }
    int64_t below = index - view->open_transfer - 1;
    return below < open->word_count ? (TrafficRow){view->open_transfer, open->first_word + below}
                                    : (TrafficRow){index - open->word_count, NO_WORD};
}

static int64_t top_showing(List list, int64_t row)
{
    return row < list.top ? row : row >= list.top + list.shown ? row - list.shown + 1 : list.top;
}

void rows_reveal(View *view, int64_t transfer)
{
    const History *history = view->session->history;
    const BusTransfer *open = history_transfer(history, view->open_transfer);
    int64_t row = transfer - history->transfers.first;
    if (open && transfer > view->open_transfer) {
        row += open->word_count;
    } else if (open && transfer == view->open_transfer && view->now < open->done) {
        int64_t words_begun = series_after(&history->words, view->now) - open->first_word;
        row += words_begun > 0 ? words_begun : 0;
    }
    view->traffic_scroll = top_showing(rows_traffic(view), row);
}

void rows_reveal_words(View *view)
{
    int64_t row = view->open_transfer - view->session->history->transfers.first;
    if (open_words(view) > 0) {
        view->traffic_scroll = top_showing(rows_traffic(view), row + open_words(view));
        view->traffic_scroll = top_showing(rows_traffic(view), row);
    }
}

void rows_reveal_finding(View *view)
{
    view->finding_scroll = top_showing(rows_findings(view), (int64_t)view->finding);
}

int64_t list_row_at(const List *list, Point point)
{
    int64_t offset = (point.y - list->area.y) / list->row_height;
    return rect_holds(list->area, point) && offset < list->shown && list->top + offset < list->count
               ? list->top + offset
               : -1;
}

Rect list_row_rect(const List *list, int64_t row)
{
    return (Rect){list->area.x, list->area.y + (int)(row - list->top) * list->row_height,
                  list->area.width, list->row_height};
}

Rect list_thumb(const List *list)
{
    if (list->count <= list->shown) {
        return (Rect){0};
    }
    Rect area = list->area;
    int width = list->row_height * SCROLLBAR_WIDTH / ROW_HEIGHT;
    int height = int_max((int)(area.height * list->shown / list->count), list->row_height);
    int y = (int)((area.height - height) * list->top / (list->count - list->shown));
    return (Rect){rect_right(area) - width, area.y + y, width, height};
}

int64_t list_top_at(const List *list, int y)
{
    int height = list_thumb(list).height;
    double part = (y - list->area.y - height / 2.0) / int_max(list->area.height - height, 1);
    return llround(fmin(fmax(part, 0), 1) * (double)(list->count - list->shown));
}
