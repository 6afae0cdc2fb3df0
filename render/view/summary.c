#include "render/view/summary.h"

#include "board/glass.h"
#include "io/escape.h"

#include <inttypes.h>

static void write_text(FILE *stream, const char *key, const char *text)
{
    fprintf(stream, ", \"%s\": ", key);
    write_json_string(stream, text);
}

static void write_flag(FILE *stream, const char *key, bool flag)
{
    fprintf(stream, ", \"%s\": %s", key, flag ? "true" : "false");
}

static void write_number(FILE *stream, const char *key, int64_t number)
{
    fprintf(stream, ", \"%s\": %" PRId64, key, number);
}

static void write_run(const View *view, FILE *stream)
{
    const Run *run = view->session->run;
    write_flag(stream, "live", view->session->state == FEED_RUNNING);
    write_flag(stream, "playing", view->playing);
    write_number(stream, "time_ns", run_nanoseconds(run, view->now));
    write_number(stream, "from_ns", run_nanoseconds(run, view->from));
    write_number(stream, "span_ns", view->span / TIME_NS);
    if (view->cursors[0] != TIME_NEVER && view->cursors[1] != TIME_NEVER) {
        write_number(stream, "cursors_ns", (view->cursors[1] - view->cursors[0]) / TIME_NS);
    }
    write_number(stream, "transfer", history_transfer_at(view->session->history, view->now) + 1);
    write_number(stream, "findings", (int64_t)session_findings(view->session)->count);
    const Findings *findings = session_findings(view->session);
    write_text(stream, "rule", findings->count ? rule_info(findings->items[0].rule)->name : "");
    write_number(stream, "listed", view->traffic.matches);
    write_number(stream, "groups", view->traffic.groups.end);
    const Feed *feed = &view->session->feed;
    size_t lines = feed->line_count ? feed->line_count(feed->context) : 0;
    SimTime time = 0;
    const char *line = lines > 0 ? feed->line(feed->context, lines - 1, &time) : NULL;
    write_text(stream, "console", line ? line : "");
    write_text(stream, "chip", view->board.chips[view->chip].model->name);
    write_number(stream, "com", view->com);
    write_number(stream, "seg", view->seg);
    write_text(stream, "ram", chip_ram_text(&view->board.chips[view->chip]).text);
    char text[MAX_PANEL_TEXT];
    if (board_text(&view->board, view->chip, text, sizeof text)) {
        write_text(stream, "text", text);
    }
}

void summary_write(const View *view, FILE *stream)
{
    static const char *const screens[] = {"start", "loading", "chooser", "error", "run", "consent"};
    fprintf(stream, "{\"screen\": \"%s\"", screens[view->screen]);
    write_number(stream, "width", view->width);
    write_number(stream, "height", view->height);
    write_flag(stream, "help", view->help);
    write_number(stream, "menu", view->menu.open ? (int64_t)view->menu.count : -1);
    write_flag(stream, "typing", view->focus != NO_FIELD);
    write_text(stream, "command", view->opening.command);
    if (view->screen == SCREEN_RUN) {
        write_text(stream, "problem", view_banner(view).text);
        write_run(view, stream);
    } else {
        write_text(stream, "problem", view->screen == SCREEN_ERROR ? view->problem.text : "");
    }
    fputs("}\n", stream);
    fflush(stream);
}
