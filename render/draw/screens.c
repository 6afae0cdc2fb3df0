/* What the window shows when it has no run to show. */

#include "render/draw/parts.h"

static Colour choice_colour(const Painter *painter, size_t choice, Colour usual)
{
    return is_hovered(painter, HIT_CHOICE, (int64_t)choice) ? INK_HOVER : usual;
}

static void paint_exhibit(const Painter *painter, size_t index)
{
    const Exhibit *exhibit = &painter->view->exhibits[index];
    const Run *run = exhibit->session->run;
    Rect card = painter->layout->choices[index];
    canvas_round(&painter->canvas, card, px(painter, PANE_RADIUS),
                 choice_colour(painter, index, INK_PANE));
    paint_face(painter, &exhibit->face);
    card = rect_inset(card, px(painter, PADDING), px(painter, GAP));
    Rect label = cut_bottom(&card, px(painter, ROW_HEIGHT));
    paint_at_right(painter, &label, FONT_BODY, INK_FAINT, text_of("%zu", index + 1).text);
    paint_at_left(painter, &label, FONT_BOLD, INK_TEXT, run->board.chips[0].model->title);
    paint_at_left(painter, &label, FONT_BODY, INK_DIM,
                  run->panels[0] ? run->panels[0]->name : exhibit->file->name);
}

static void paint_start(const Painter *painter)
{
    Rect box = painter->layout->dialog;
    paint_text(painter, cut_top(&box, px(painter, 2 * ROW_HEIGHT)), ALIGN_CENTRE, FONT_TITLE,
               INK_TEXT, "Open a capture, a trace or firmware");
    paint_text(painter, cut_top(&box, px(painter, ROW_HEIGHT)), ALIGN_CENTRE, FONT_BODY, INK_DIM,
               "Drop it here, or press Ctrl+O. Or try one of these examples.");
    for (size_t i = 0; i < view_choice_count(painter->view); i++) {
        paint_exhibit(painter, i);
    }
}

/* Returns the room under the heading. */
static Rect paint_dialog(const Painter *painter, const char *title, const char *subtitle)
{
    Rect box = painter->layout->dialog;
    paint_bordered(painter, box, PANE_RADIUS, INK_PANE, INK_LINE);
    box = rect_inset(box, px(painter, DIALOG_MARGIN), px(painter, DIALOG_MARGIN - GAP));
    paint_text(painter, cut_top(&box, px(painter, 2 * LINE_HEIGHT)), ALIGN_LEFT, FONT_TITLE,
               INK_TEXT, title);
    paint_text(painter, cut_top(&box, px(painter, ROW_HEIGHT)), ALIGN_LEFT, FONT_BODY, INK_DIM,
               subtitle);
    cut_top(&box, px(painter, 2 * GAP));
    cut_bottom(&box, px(painter, BUTTON_HEIGHT + 3 * GAP));
    return box;
}

static void paint_chooser(const Painter *painter)
{
    paint_dialog(painter, "Which chip is this for?", view_title(painter->view).text);
    for (size_t i = 0; i < view_choice_count(painter->view); i++) {
        const ChipFamily *family = chip_family_at(i);
        Rect box = painter->layout->choices[i];
        canvas_round(&painter->canvas, box, px(painter, CONTROL_RADIUS),
                     choice_colour(painter, i, INK_CONTROL));
        box = rect_inset(box, px(painter, 2 * GAP), px(painter, GAP - 1));
        paint_at_right(painter, &box, FONT_BODY, INK_DIM, text_of("%zu", i + 1).text);
        Rect name = cut_top(&box, box.height / 2);
        paint_at_left(painter, &name, FONT_BOLD, INK_TEXT, family->parts->title);
        paint_at_left(painter, &name, FONT_BODY, INK_DIM, family_relatives(family).text);
        paint_text(painter, box, ALIGN_LEFT, FONT_BODY, INK_DIM, family->summary);
    }
}

static void paint_error(const Painter *painter)
{
    const View *view = painter->view;
    Rect box =
        paint_dialog(painter, text_of("Cannot open %s", view_title(view).text).text,
                     action_enabled(view, ACTION_RELOAD)
                         ? "It is read again as soon as it changes. Or drop another file here."
                         : "You can drop another file here.");
    canvas_round(&painter->canvas, box, px(painter, CONTROL_RADIUS),
                 colour_mix(INK_PANE, INK_ERROR, 0.12));
    box = rect_inset(box, px(painter, PADDING), px(painter, GAP));
    paint_prose(painter, &box, FONT_MONO, colour_mix(INK_ERROR, INK_BRIGHT, 0.6),
                view->problem.text);
}

static void paint_consent(const Painter *painter)
{
    const View *view = painter->view;
    Rect box = paint_dialog(painter, text_of("Build and run %s?", view_title(view).text).text,
                            view->request.path);
    paint_prose(
        painter, &box, FONT_BODY, INK_TEXT,
        "This is firmware. A sketch or a script runs as a program on this computer, with all "
        "your rights, so run it only if you trust it. It is built and run again whenever it is "
        "saved.");
}

static void paint_loading(const Painter *painter)
{
    const View *view = painter->view;
    Rect box = paint_dialog(
        painter,
        text_of(view->request.trusted ? "Starting %s" : "Reading %s", view_title(view).text).text,
        view->progress > 0                ? text_of("%.0f%%", view->progress * 100).text
        : request_is_file(&view->request) ? "Simulating…"
                                          : "Waiting for input…");
    Rect bar = {box.x, box.y, box.width, px(painter, 6)};
    canvas_round(&painter->canvas, bar, bar.height, INK_WELL);
    bar.width = (int)(bar.width * view->progress);
    canvas_round(&painter->canvas, bar, bar.height, INK_ACCENT);
}

void paint_screen(const Painter *painter)
{
    static void (*const screens[])(const Painter *) = {[SCREEN_START] = paint_start,
                                                       [SCREEN_LOADING] = paint_loading,
                                                       [SCREEN_CHOOSER] = paint_chooser,
                                                       [SCREEN_ERROR] = paint_error,
                                                       [SCREEN_CONSENT] = paint_consent};
    screens[painter->view->screen](painter);
}
