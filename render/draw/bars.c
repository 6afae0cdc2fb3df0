/* The toolbar above a run, and the timeline below it. */

#include "render/draw/parts.h"

#include "render/view/form.h"
#include "render/view/travel.h"
#include "sim/phrase.h"

static void paint_verdict(const Painter *painter, Rect *box)
{
    const Session *session = painter->view->session;
    const Findings *findings = session_findings(session);
    Severity worst = findings_count(findings, SEVERITY_ERROR) ? SEVERITY_ERROR : SEVERITY_WARNING;
    size_t count = findings_count(findings, worst);
    Text text = count ? text_of("%zu %s%s", count, severity_name(worst), plural(count))
                      : text_of("No faults");
    paint_badge(painter, box, count ? severity_colour(worst) : INK_GOOD, text.text);
}

static void paint_activity_badge(const Painter *painter, Rect *box)
{
    const View *view = painter->view;
    const Session *session = view->session;
    if (view->reloading) {
        paint_badge(painter, box, INK_ACCENT,
                    view->opening.is_firmware
                        ? "Restarting"
                        : text_of("Reloading, %.0f%%", view->progress * 100).text);
    } else if (session->state == FEED_RUNNING) {
        bool behind = view->now + TIME_S < history_last_input(session->history);
        paint_badge(painter, box, view->playing ? INK_ACCENT : INK_FAINT,
                    !view->playing ? "Live, held"
                    : behind       ? "Live, behind"
                                   : "Live");
    } else if (session->feed.pump) {
        paint_badge(painter, box, INK_FAINT, "Ended");
    }
}

static void paint_banner(const Painter *painter)
{
    const View *view = painter->view;
    bool failed = view->problem.text[0] || view->session->state == FEED_FAILED;
    Colour colour = failed ? INK_ERROR : INK_WARNING;
    Rect box = painter->layout->banner;
    canvas_fill(&painter->canvas, box, colour_mix(INK_BAR, colour, 0.2));
    box = rect_inset(box, px(painter, GAP + PADDING), 0);
    paint_dot(painter, &box, colour);
    paint_text(painter, box, ALIGN_LEFT, FONT_BODY, INK_TEXT, view_banner(view).text);
}

void paint_toolbar(const Painter *painter)
{
    const View *view = painter->view;
    const Layout *layout = painter->layout;
    Rect bar = layout->toolbar;
    canvas_fill(&painter->canvas, cut_bottom(&bar, hairline(painter)), INK_GRID);
    canvas_fill(&painter->canvas, bar, INK_BAR);
    Rect title = rect_inset(layout->title, px(painter, PADDING), 0);
    if (view->screen == SCREEN_RUN) {
        paint_verdict(painter, &title);
        paint_activity_badge(painter, &title);
    }
    paint_at_left(painter, &title, FONT_BOLD, INK_ACCENT, "segsim");
    cut_left(&title, px(painter, GAP / 2.0));
    paint_at_left(painter, &title, FONT_BOLD, INK_TEXT, view_title(view).text);
    if (view->screen != SCREEN_RUN) {
        return;
    }
    const Run *run = view->session->run;
    paint_text(painter, title, ALIGN_LEFT, FONT_BODY, INK_FAINT,
               run->identified.chip ? form_identified(view).text
               : run->remark_count  ? run->remarks[run->remark_count - 1].text
                                    : "");
    if (!rect_empty(layout->banner)) {
        paint_banner(painter);
    }
}

/* ---- The timeline ---- */

static void paint_activity(const Painter *painter, Rect track)
{
    const View *view = painter->view;
    const Series *edges =
        &view->session->history->edges[protocol_clock(view->board.config.protocol)];
    Colour colour = colour_mix(INK_WELL, INK_PIN, 0.6);
    for (int64_t i = edges->first; i < edges->end;) {
        int x = timeline_x(view, series_time(edges, i));
        canvas_fill(&painter->canvas, (Rect){x, track.y, hairline(painter), track.height}, colour);
        int64_t next = series_after(edges, timeline_time(view, x + hairline(painter)));
        i = next > i ? next : i + 1;
    }
}

static void paint_timeline(const Painter *painter)
{
    const View *view = painter->view;
    const Canvas *canvas = &painter->canvas;
    Rect line = painter->layout->timeline;
    int margin = px(painter, CONTROL_RADIUS);
    canvas_round(canvas, rect_inset(line, -margin, 0), margin, INK_WELL);

    Rect shown = {timeline_x(view, view->from), line.y, 0, line.height};
    shown.width = int_max(timeline_x(view, view->from + view->span) - shown.x, px(painter, 3));
    shown = rect_overlap(shown, rect_inset(line, -margin, 0));
    canvas_fill(canvas, shown, colour_mix(INK_WELL, INK_CHOSEN, travel_shows_all(view) ? 0.4 : 1));
    canvas_fill(canvas, cut_top(&shown, travel_shows_all(view) ? 0 : px(painter, 2)), INK_ACCENT);
    paint_activity(painter, rect_inset(line, 0, px(painter, GAP)));

    const Findings *findings = session_findings(view->session);
    for (size_t i = findings->count; i-- > 0;) {
        int x = timeline_x(view, travel_clamp(view, findings->items[i].time));
        canvas_arrow(
            canvas,
            (Rect){x - margin, rect_bottom(line) - px(painter, 6), 2 * margin, px(painter, 6)},
            (Point){0, -1}, severity_colour(findings->items[i].severity));
    }
    Rect handle = {timeline_x(view, view->now), line.y, 0, line.height};
    canvas_round(canvas, rect_centred(handle, px(painter, 3), line.height + px(painter, 6)),
                 px(painter, 2), INK_BRIGHT);
}

void paint_transport(const Painter *painter)
{
    const View *view = painter->view;
    Rect bar = painter->layout->transport;
    canvas_fill(&painter->canvas, cut_top(&bar, hairline(painter)), INK_GRID);
    canvas_fill(&painter->canvas, bar, INK_BAR);
    paint_text(painter, rect_inset(painter->layout->clock, px(painter, GAP), 0), ALIGN_RIGHT,
               FONT_CLOCK, INK_TEXT, moment_text(view, view->now).text);
    paint_timeline(painter);
}
