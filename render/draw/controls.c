/* Fields, the board's form and the menu. */

#include "render/draw/parts.h"

#include "render/view/form.h"
#include "render/view/rows.h"

/* It scrolls to keep the cursor in sight. */
static void paint_typing(const Painter *painter, Rect box, Font font, const Field *field)
{
    Painter inner = painter_within(painter, box);
    int before = type_width(painter->type, font, field->text, field->cursor);
    int left = box.x - int_max(before + px(painter, 2) - box.width, 0);
    Rect line = rect_centred(box, box.width, px(painter, LINE_HEIGHT));
    if (field->all_selected) {
        canvas_fill(&inner.canvas, (Rect){left, line.y, before, line.height}, INK_WRITE);
    }
    type_draw(painter->type, &inner.canvas, font, (Point){left, rect_centre(box).y}, INK_BRIGHT,
              field->text, SIZE_MAX);
    canvas_fill(&inner.canvas, (Rect){left + before, line.y, hairline(painter), line.height},
                INK_BRIGHT);
}

static void paint_field(const Painter *painter, FieldName name)
{
    const View *view = painter->view;
    Rect box = painter->layout->fields[name];
    bool is_knob = name < FIELD_FILTER;
    bool enabled = !is_knob || view_has_knob(view, (Knob)name);
    bool hovered = is_hovered(painter, HIT_FIELD, name);
    bool focused = view->focus == name;
    const char *value = focused ? view->field.text : form_value(view, name);
    if (is_knob && knob_has_menu((Knob)name)) {
        Colour ink = paint_control(painter, box, enabled, *value, hovered);
        box = rect_inset(box, px(painter, GAP - 2), 0);
        canvas_arrow(
            &painter->canvas,
            rect_centred(cut_right(&box, px(painter, GAP)), px(painter, GAP), px(painter, 5)),
            (Point){0, 1}, ink);
        paint_text(painter, box, ALIGN_LEFT, FONT_BODY, ink,
                   view->screen == SCREEN_RUN ? form_default(view, name).text : value);
        return;
    }
    paint_bordered(painter, box, CONTROL_RADIUS, INK_WELL,
                   focused              ? INK_ACCENT
                   : hovered && enabled ? INK_FAINT
                                        : INK_LINE);
    box = rect_inset(box, px(painter, GAP - 2), hairline(painter));
    Font font = name == FIELD_LABEL || name == FIELD_CONSOLE ? FONT_MONO : FONT_BODY;
    if (!*value) {
        paint_text(painter, box, ALIGN_LEFT, FONT_BODY, INK_FAINT, form_default(view, name).text);
    }
    if (focused) {
        paint_typing(painter, box, font, &view->field);
    } else {
        paint_text(painter, box, ALIGN_LEFT, font, INK_TEXT, value);
    }
}

void paint_fields(const Painter *painter)
{
    for (FieldName name = 0; name < FIELD_PATH; name++) {
        if (!rect_empty(painter->layout->fields[name])) {
            paint_field(painter, name);
        }
    }
    if (painter->hover.kind == HIT_SPLITTER || painter->view->drag == DRAG_SPLIT) {
        Split split =
            painter->view->drag == DRAG_SPLIT ? painter->view->split : (Split)painter->hover.index;
        canvas_round(
            &painter->canvas,
            rect_inset(painter->layout->splitters[split].grip, px(painter, 3), px(painter, 3)),
            px(painter, 1), INK_ACCENT);
    }
}

void paint_form(const Painter *painter)
{
    const Layout *layout = painter->layout;
    if (rect_empty(layout->form.frame)) {
        return;
    }
    paint_pane(painter, &layout->form, "Board");
    for (Knob knob = 0; knob < KNOB_COUNT; knob++) {
        Rect label = layout->fields[knob];
        label.x -= px(painter, KNOB_LABEL_WIDTH);
        label.width = px(painter, KNOB_LABEL_WIDTH);
        if (label.height > 0) {
            paint_text(painter, label, ALIGN_LEFT, FONT_BODY, INK_DIM, knob_label(knob));
        }
    }
    Rect note = layout->form_note;
    paint_prose(painter, &note, FONT_BODY, INK_DIM, form_identified(painter->view).text);
}

void paint_menu(const Painter *painter)
{
    const Menu *menu = &painter->view->menu;
    const Layout *layout = painter->layout;
    if (!menu->open) {
        return;
    }
    if (menu->title) {
        canvas_tint(&painter->canvas, layout->window, 0, 0.6);
    }
    paint_bordered(painter, layout->menu, PANE_RADIUS, INK_BAR, INK_HOVER);
    if (menu->title) {
        Rect title = layout->menu_title;
        paint_at_right(painter, &title, FONT_BODY, INK_DIM, "Escape closes this");
        paint_text(painter, title, ALIGN_LEFT, FONT_BOLD, INK_TEXT, menu->title);
        paint_field(painter, FIELD_PATH);
    }
    List list = rows_menu(painter->view);
    for (int64_t row = list.top; row < list.count && row < list.top + list.shown; row++) {
        const MenuItem *item = &menu->items[row];
        Rect box = paint_row(painter, &list, row, HIT_MENU_ITEM, row == menu->chosen);
        int width = int_max(text_width(painter, FONT_BODY, item->label) + px(painter, GAP),
                            box.width * 3 / 10);
        paint_text(painter, cut_left(&box, width), ALIGN_LEFT, FONT_BODY, INK_TEXT, item->label);
        paint_text(painter, box, ALIGN_LEFT, FONT_BODY, INK_DIM, item->detail);
    }
    paint_thumb(painter, &list, false);
}
