/* The window as a whole, and the screens that show no run. */

#include "render/view/layout/panes.h"

#include <math.h>
#include <string.h>

enum {
    TOOLBAR_HEIGHT = 42,
    CARD_WIDTH = 290,
    CARD_HEIGHT = 200,
    CARDS_ACROSS = 3,
    WELCOME_HEIGHT = 104,
    DIALOG_WIDTH = 640,
    DIALOG_HEAD = 84,
    LETTERS_A_LINE = 64, /* of an error message, allowing for the ragged edge */
    CHOICE_HEIGHT = 54,
    FORM_HEIGHT = 184,
    MENU_WIDTH = 470,
    BROWSER_HEIGHT = 480,
};

double layout_scale(int width, int height, double density, double chosen)
{
    const double steps = 4; /* to a whole one, so that resizing seldom changes the text */
    const double roomy_height = 900;
    double by_size =
        fmin(width / (roomy_height * USUAL_WIDTH / USUAL_HEIGHT), height / roomy_height);
    double most = fmin((double)width / LEAST_WIDTH, (double)height / LEAST_HEIGHT);
    double wanted = chosen > 0 ? chosen : fmax(density, round(by_size * steps) / steps);
    return fmin(wanted, fmax(floor(most * steps) / steps, 1));
}

static void lay_start(Layout *layout, const View *view, Rect rest)
{
    int count = (int)view_choice_count(view);
    int across = count > 2 * CARDS_ACROSS ? CARDS_ACROSS + 1 : CARDS_ACROSS;
    int rows = int_max((count + across - 1) / across, 1);
    int gap = PX(2 * GAP);
    int width = int_min(PX(CARD_WIDTH) + gap, (rest.width - gap) / across);
    int height =
        int_min(PX(CARD_HEIGHT) + gap, (rest.height - PX(WELCOME_HEIGHT) - 2 * gap) / rows);
    Rect cards = rect_centred(rest, across * width, PX(WELCOME_HEIGHT) + rows * height);
    layout->dialog = cut_top(&cards, PX(WELCOME_HEIGHT));
    for (int i = 0; i < count; i++) {
        int in_row = int_min(count - i / across * across, across);
        Rect card = {cards.x + (across - in_row) * width / 2 + i % across * width,
                     cards.y + i / across * height, width, height};
        layout->choices[i] = rect_inset(card, gap / 2, gap / 2);
    }
}

static void lay_dialog(Layout *layout, const View *view, Rect rest)
{
    int count = (int)view_choice_count(view);
    int lines = (int)strlen(view->problem.text) / LETTERS_A_LINE + 1;
    int content = view->screen == SCREEN_ERROR     ? lines * (LINE_HEIGHT + 1) + 4 * GAP
                  : view->screen == SCREEN_CONSENT ? 5 * LINE_HEIGHT
                  : count                          ? count * CHOICE_HEIGHT + GAP
                                                   : DIALOG_MARGIN;
    int height = PX(DIALOG_HEAD + content + BUTTON_HEIGHT + DIALOG_MARGIN);
    bool has_form = view->shows_board && action_enabled(view, ACTION_BOARD);
    layout->dialog = rect_centred(rest, PX(DIALOG_WIDTH),
                                  int_min(height + has_form * PX(FORM_HEIGHT + GAP), rest.height));
    if (has_form) {
        lay_form(layout, view, cut_bottom(&layout->dialog, PX(FORM_HEIGHT)));
        cut_bottom(&layout->dialog, PX(GAP));
    }
    Rect inside = rect_inset(layout->dialog, PX(DIALOG_MARGIN), 0);
    cut_top(&inside, PX(DIALOG_HEAD));
    cut_bottom(&inside, PX(DIALOG_MARGIN));
    Rect bar = cut_bottom(&inside, PX(BUTTON_HEIGHT));
    static const Action buttons[] = {ACTION_RUN, ACTION_BACK, ACTION_RELOAD, ACTION_BOARD};
    for (size_t i = 0; i < LENGTH(buttons); i++) {
        if (action_enabled(view, buttons[i])) {
            button_at_right(layout, &bar, buttons[i], BUTTON_HEIGHT);
        }
    }
    for (int i = 0; i < count; i++) {
        layout->choices[i] = cut_top(&inside, PX(CHOICE_HEIGHT));
        cut_bottom(&layout->choices[i], PX(BUTTON_GAP));
    }
}

static bool is_in_toolbar(const View *view, Action action)
{
    bool runs = view->screen == SCREEN_RUN;
    return action_enabled(view, action) &&
           (action == ACTION_BACK     ? view->screen == SCREEN_START && view->session
            : action == ACTION_RELOAD ? runs && view->opening.is_firmware
            : action == ACTION_BOARD  ? runs
                                      : true);
}

static void lay_toolbar(Layout *layout, const View *view, Rect bar)
{
    static const Action buttons[] = {ACTION_HELP,   ACTION_SHARE,  ACTION_BOARD, ACTION_POWER,
                                     ACTION_RELOAD, ACTION_RECENT, ACTION_OPEN,  ACTION_BACK};
    layout->toolbar = bar;
    layout->title = rect_inset(bar, PX(GAP), 0);
    for (size_t i = 0; i < LENGTH(buttons); i++) {
        if (is_in_toolbar(view, buttons[i])) {
            button_at_right(layout, &layout->title, buttons[i], BUTTON_HEIGHT);
        }
    }
}

/* One with a title is our list of files, in the middle. Any other hangs from what opened it. */
static void lay_menu(Layout *layout, const Menu *menu)
{
    Rect room = rect_inset(layout->window, PX(GAP), PX(GAP));
    if (menu->title) {
        layout->menu = rect_centred(room, PX(DIALOG_WIDTH), PX(BROWSER_HEIGHT));
        Rect inside = rect_inset(layout->menu, PX(2 * GAP), PX(GAP));
        layout->menu_title = cut_top(&inside, PX(HEADING_HEIGHT));
        layout->fields[FIELD_PATH] = cut_top(&inside, PX(BUTTON_HEIGHT));
        cut_top(&inside, PX(GAP));
        layout->menu_rows = inside;
        return;
    }
    int width = PX(MENU_WIDTH);
    int height = int_min((int)menu->count * PX(MENU_ROW_HEIGHT) + 2 * PX(BUTTON_GAP), room.height);
    layout->menu =
        (Rect){int_clamp(menu->anchor.x, room.x, rect_right(room) - width),
               int_clamp(rect_bottom(menu->anchor) + PX(2), room.y, rect_bottom(room) - height),
               width, height};
    layout->menu_rows = rect_inset(layout->menu, PX(1), PX(BUTTON_GAP));
}

void layout_compute(Layout *layout, const View *view, int width, int height, double scale)
{
    *layout = (Layout){.scale = scale, .window = {0, 0, width, height}};
    Rect rest = layout->window;
    lay_toolbar(layout, view, cut_top(&rest, PX(TOOLBAR_HEIGHT)));
    if (view->screen == SCREEN_RUN) {
        lay_run(layout, view, rest);
    } else if (view->screen == SCREEN_START) {
        lay_start(layout, view, rest);
    } else {
        lay_dialog(layout, view, rest);
    }
    if (view->menu.open) {
        lay_menu(layout, &view->menu);
    }
}
