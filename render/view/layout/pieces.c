#include "render/view/layout/pieces.h"

#include <string.h>

static int button_width(Action action)
{
    int letters = (int)strlen(action_info(action)->label) + (action == ACTION_RELOAD);
    return letters ? letters * LETTER_WIDTH + 2 * PADDING : ICON_BUTTON_WIDTH;
}

void put_button(Layout *layout, Action action, Rect strip, int height)
{
    layout->buttons[action] = rect_centred(strip, strip.width, PX(height));
}

void button_at_right(Layout *layout, Rect *bar, Action action, int height)
{
    put_button(layout, action, cut_right(bar, PX(button_width(action))), height);
    cut_right(bar, PX(BUTTON_GAP));
}

void button_at_left(Layout *layout, Rect *bar, Action action, int width)
{
    put_button(layout, action, cut_left(bar, PX(width)), BUTTON_HEIGHT);
    cut_left(bar, PX(BUTTON_GAP));
}

Pane pane_in(const Layout *layout, Rect frame)
{
    Rect body = frame;
    Rect heading = rect_inset(cut_top(&body, PX(HEADING_HEIGHT)), PX(PADDING), 0);
    cut_bottom(&body, PX(BUTTON_GAP));
    return (Pane){frame, heading, body};
}

void lay_form(Layout *layout, const View *view, Rect frame)
{
    enum { COLUMNS = 2, ROWS = KNOB_COUNT / COLUMNS, ROW_PITCH = 28 };
    Pane *pane = &layout->form;
    *pane = pane_in(layout, frame);
    button_at_right(layout, &pane->heading, ACTION_COPY_COMMAND, SMALL_BUTTON_HEIGHT);
    Rect body = rect_inset(pane->body, PX(PADDING), 0);
    Rect grid = cut_top(&body, ROWS * PX(ROW_PITCH));
    Rect columns[COLUMNS] = {cut_left(&grid, grid.width * 53 / 100)};
    cut_left(&grid, PX(PADDING));
    columns[1] = grid;
    for (Knob knob = 0; knob < KNOB_COUNT; knob++) {
        Rect row = rect_inset(cut_top(&columns[knob / ROWS], PX(ROW_PITCH)), 0, PX(2));
        cut_left(&row, PX(KNOB_LABEL_WIDTH));
        layout->fields[knob] = knob != KNOB_MCU || view->opening.is_firmware ? row : (Rect){0};
    }
    cut_top(&body, PX(GAP));
    layout->form_note = body;
}
