/* What floats above the rest: the help, tooltips and passing messages. */

#include "render/draw/parts.h"

#include "render/view/tips.h"

#include <string.h>

enum { HELP_WIDTH = 980, HELP_HEIGHT = 566, HELP_ROW = 22, KEY_WIDTH = 74, GESTURE_WIDTH = 130 };
enum { TIP_WIDTH = 380, POINTER_SIZE = 18 };

static const struct {
    const char *gesture;
    const char *purpose;
} GESTURES[] = {
    {"Click a segment", "Plot it"},
    {"Click a RAM cell", "Go to its last write"},
    {"Click a row", "Go to that moment"},
    {"Click in the scope", "Move the playhead"},
    {"Drag the scope", "Pan"},
    {"Wheel", "Zoom; with Shift, pan"},
    {"Right-drag", "Measure; or Shift-drag"},
    {"Drag the timeline", "Scrub"},
    {"Drag a border", "Resize the panes"},
    {"Drop a file", "Open it"},
};

static void paint_group_title(const Painter *painter, Rect *column, const char *title)
{
    paint_text(painter, cut_top(column, px(painter, HELP_ROW + GAP)), ALIGN_LEFT, FONT_BOLD,
               INK_ACCENT, title);
}

static void paint_keys(const Painter *painter, Rect column, const char *title, Action first,
                       Action end)
{
    paint_group_title(painter, &column, title);
    for (Action action = first; action < end; action++) {
        const ActionInfo *info = action_info(action);
        if (!*info->key) {
            continue;
        }
        Rect row = cut_top(&column, px(painter, HELP_ROW));
        Rect key = rect_inset(cut_left(&row, px(painter, KEY_WIDTH)), 0, px(painter, 2));
        key.width = int_max(text_width(painter, FONT_SMALL, info->key) + px(painter, 12),
                            px(painter, ROW_HEIGHT));
        paint_bordered(painter, key, CONTROL_RADIUS, INK_CONTROL, INK_HOVER);
        paint_text(painter, key, ALIGN_CENTRE, FONT_SMALL, INK_TEXT, info->key);
        paint_text(painter, row, ALIGN_LEFT, FONT_BODY, INK_TEXT, info->purpose);
    }
}

void paint_help(const Painter *painter)
{
    Rect window = painter->layout->window;
    Rect box = rect_centred(window, px(painter, HELP_WIDTH), px(painter, HELP_HEIGHT));
    canvas_tint(&painter->canvas, window, 0, 0.6);
    paint_bordered(painter, box, PANE_RADIUS, INK_PANE, INK_LINE);
    box = rect_inset(box, px(painter, DIALOG_MARGIN), px(painter, 2 * GAP));
    Rect heading = cut_top(&box, px(painter, 2 * ROW_HEIGHT));
    paint_at_left(painter, &heading, FONT_TITLE, INK_TEXT, "Keys and mouse");
    paint_at_right(painter, &heading, FONT_BODY, INK_DIM, "Escape closes this");

    enum { COLUMNS = 3, GESTURE_ROWS = (LENGTH(GESTURES) + COLUMNS - 1) / COLUMNS };
    static const char *const titles[COLUMNS] = {"Time", "Scope, glass and traffic", "Window"};
    static const Action firsts[] = {ACTION_PLAY, FIRST_LOOK_ACTION, FIRST_WINDOW_ACTION,
                                    ACTION_COUNT};
    Rect mouse = cut_bottom(&box, px(painter, (GESTURE_ROWS + 1) * HELP_ROW + GAP));
    paint_group_title(painter, &mouse, "Mouse");
    for (size_t i = 0; i < COLUMNS; i++) {
        int width = box.width / (int)(COLUMNS - i);
        Rect gestures = cut_left(&mouse, width);
        paint_keys(painter, cut_left(&box, width), titles[i], firsts[i], firsts[i + 1]);
        for (size_t j = i * GESTURE_ROWS; j < (i + 1) * GESTURE_ROWS && j < LENGTH(GESTURES); j++) {
            Rect row = cut_top(&gestures, px(painter, HELP_ROW));
            paint_text(painter, cut_left(&row, px(painter, GESTURE_WIDTH)), ALIGN_LEFT, FONT_BODY,
                       INK_DIM, GESTURES[j].gesture);
            paint_text(painter, row, ALIGN_LEFT, FONT_BODY, INK_TEXT, GESTURES[j].purpose);
        }
    }
}

/* Below and right of the pointer, unless that would leave the window. */
static Rect beside_pointer(const Painter *painter, int width, int height)
{
    Rect room = rect_inset(painter->layout->window, px(painter, GAP), px(painter, GAP));
    Point pointer = painter->view->pointer;
    int offset = px(painter, POINTER_SIZE);
    int y = pointer.y + offset + height <= rect_bottom(room) ? pointer.y + offset
                                                             : pointer.y - offset - height;
    return (Rect){int_clamp(pointer.x + offset / 2, room.x, rect_right(room) - width),
                  int_max(y, room.y), width, height};
}

void paint_tip(const Painter *painter)
{
    Text tip = tip_text(painter->view);
    if (!tip.text[0]) {
        return;
    }
    char *body = tip.text + strcspn(tip.text, "\n");
    if (*body) {
        *body++ = '\0';
    }
    Font font = *body ? FONT_BOLD : FONT_BODY;
    Rect title = prose_extent(painter, px(painter, TIP_WIDTH), font, tip.text);
    Rect rest = prose_extent(painter, px(painter, TIP_WIDTH), FONT_BODY, body);
    int across = px(painter, PADDING);
    int down = px(painter, GAP - 2);
    Rect box = beside_pointer(painter, int_max(title.width, rest.width) + 2 * across,
                              title.height + rest.height + 2 * down);
    paint_bordered(painter, box, CONTROL_RADIUS, INK_BACKGROUND, INK_FAINT);
    box = rect_inset(box, across, down);
    paint_prose(painter, &box, font, INK_BRIGHT, tip.text);
    paint_prose(painter, &box, FONT_BODY, INK_TEXT, body);
}

void paint_toast(const Painter *painter)
{
    const char *text = painter->view->toast.text;
    if (!*text) {
        return;
    }
    Rect room =
        rect_inset(painter->layout->window, px(painter, DIALOG_MARGIN), px(painter, 8 * GAP));
    int margin = px(painter, 2 * GAP);
    room = cut_bottom(&room, 2 * margin);
    Rect box = rect_centred(
        room, int_min(text_width(painter, FONT_BODY, text) + 2 * margin, room.width), room.height);
    paint_bordered(painter, box, PANE_RADIUS, INK_CHOSEN, INK_ACCENT);
    paint_text(painter, rect_inset(box, margin, 0), ALIGN_CENTRE, FONT_BODY, INK_BRIGHT, text);
}
