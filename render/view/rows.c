#include "render/view/rows.h"

enum { NO_GROUP = -1 };

static const TrafficGroup *group_at(const View *view, int64_t index)
{
    return series_at(&view->traffic.groups, index);
}

static int64_t open_group(const View *view)
{
    int64_t index = traffic_group_at(&view->traffic, view->session->history, view->open_transfer);
    return index >= 0 && view->open_transfer <= group_at(view, index)->last ? index : NO_GROUP;
}

static int64_t open_words(const View *view)
{
    const BusTransfer *open = history_transfer(view->session->history, view->open_transfer);
    return open_group(view) == NO_GROUP ? 0 : open->word_count;
}

List rows_traffic(const View *view)
{
    return list_of(view->layout.traffic.body, layout_pixels(&view->layout, TRAFFIC_ROW_HEIGHT),
                   ROWS_A_GROUP * view->traffic.groups.end + open_words(view),
                   view->traffic_scroll);
}

List rows_findings(const View *view)
{
    return list_of(view->layout.finding_rows, layout_pixels(&view->layout, ROW_HEIGHT),
                   (int64_t)session_findings(view->session)->count, view->finding_scroll);
}

List rows_console(const View *view)
{
    const Feed *feed = &view->session->feed;
    return list_of(view->layout.console.body, layout_pixels(&view->layout, LINE_HEIGHT),
                   feed->line_count ? (int64_t)feed->line_count(feed->context) : 0,
                   view->console_scroll);
}

List rows_menu(const View *view)
{
    return list_of(view->layout.menu_rows, layout_pixels(&view->layout, MENU_ROW_HEIGHT),
                   (int64_t)view->menu.count, view->menu.scroll);
}

TrafficRow rows_traffic_row(const View *view, int64_t row)
{
    int64_t open = open_group(view);
    int64_t below = open == NO_GROUP ? -1 : row - ROWS_A_GROUP * (open + 1);
    if (below >= 0 && below < open_words(view)) {
        const BusTransfer *transfer = history_transfer(view->session->history, view->open_transfer);
        return (TrafficRow){group_at(view, open), view->open_transfer, transfer->first_word + below,
                            false};
    }
    row -= below >= 0 ? open_words(view) : 0;
    const TrafficGroup *group = group_at(view, row / ROWS_A_GROUP);
    return (TrafficRow){group, row / ROWS_A_GROUP == open ? view->open_transfer : group->first,
                        NO_WORD, row % ROWS_A_GROUP > 0};
}

int64_t rows_of_transfer(const View *view, int64_t transfer)
{
    int64_t group = traffic_group_at(&view->traffic, view->session->history, transfer);
    return group < 0 ? 0 : ROWS_A_GROUP * group + (group > open_group(view) ? open_words(view) : 0);
}

static void reveal(View *view, int64_t first, int64_t last)
{
    view->traffic_scroll = list_top_showing(rows_traffic(view), last);
    view->traffic_scroll = list_top_showing(rows_traffic(view), first);
}

void rows_reveal(View *view, int64_t transfer)
{
    const History *history = view->session->history;
    traffic_update(&view->traffic, history);
    const BusTransfer *open = history_transfer(history, view->open_transfer);
    int64_t row = rows_of_transfer(view, transfer);
    int64_t words_begun = open && transfer == view->open_transfer && view->now < open->done
                              ? series_after(&history->words, view->now) - open->first_word
                              : 0;
    int64_t last = row + ROWS_A_GROUP - 1 + (words_begun > 0 ? words_begun : 0);
    reveal(view, words_begun > 0 ? last : row, last);
}

void rows_reveal_words(View *view)
{
    int64_t row = rows_of_transfer(view, view->open_transfer);
    if (open_words(view) > 0) {
        reveal(view, row, row + ROWS_A_GROUP - 1 + open_words(view));
    }
}

void rows_reveal_finding(View *view)
{
    view->finding_scroll = list_top_showing(rows_findings(view), (int64_t)view->finding);
}
