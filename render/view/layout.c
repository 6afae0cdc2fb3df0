#include "render/view/layout.h"

#include "render/view/view.h"

#include <math.h>
#include <string.h>

enum {
    TOOLBAR_HEIGHT = 42,
    TRANSPORT_HEIGHT = 46,
    BANNER_HEIGHT = 28,
    HEADING_HEIGHT = 32,
    SMALL_BUTTON_HEIGHT = 22,
    ICON_BUTTON_WIDTH = 30,
    BUTTON_GAP = 4,
    LETTER_WIDTH = 7, /* generous, for the labels of buttons */
    CLOCK_WIDTH = 150,
    SPEED_WIDTH = 74,

    RAM_LABEL_WIDTH = 24,
    RAM_CELL_HEIGHT = 17,
    LANE_NAME_WIDTH = 84,
    LEVEL_LABEL_WIDTH = 52,
    RULER_HEIGHT = 20,
    DECODE_HEIGHT = 24,
    PIN_LANE_HEIGHT = 24,
    MOST_FINDING_ROWS = 5,

    CARD_WIDTH = 290,
    CARD_HEIGHT = 200,
    CARDS_ACROSS = 3,
    WELCOME_HEIGHT = 104,
    DIALOG_WIDTH = 640,
    DIALOG_HEAD = 84,
    LETTERS_A_LINE = 64, /* of an error message, allowing for the ragged edge */
    CHOICE_HEIGHT = 54,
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

#define PX(points) layout_pixels(layout, points)

/* ---- Buttons and panes ---- */

static int button_width(Action action)
{
    int letters = (int)strlen(action_info(action)->label);
    return letters ? letters * LETTER_WIDTH + 2 * PADDING : ICON_BUTTON_WIDTH;
}

static void put_button(Layout *layout, Action action, Rect strip, int height)
{
    layout->buttons[action] = rect_centred(strip, strip.width, PX(height));
}

static void button_at_right(Layout *layout, Rect *bar, Action action, int height)
{
    put_button(layout, action, cut_right(bar, PX(button_width(action))), height);
    cut_right(bar, PX(BUTTON_GAP));
}

static void button_at_left(Layout *layout, Rect *bar, Action action, int width)
{
    put_button(layout, action, cut_left(bar, PX(width)), BUTTON_HEIGHT);
    cut_left(bar, PX(BUTTON_GAP));
}

static Pane pane_in(const Layout *layout, Rect frame)
{
    Rect body = frame;
    Rect heading = rect_inset(cut_top(&body, PX(HEADING_HEIGHT)), PX(PADDING), 0);
    cut_bottom(&body, PX(BUTTON_GAP));
    return (Pane){frame, heading, body};
}

/* ---- A run ---- */

static void lay_transport(Layout *layout, Rect bar)
{
    static const Action steps[] = {ACTION_TO_START, ACTION_PREVIOUS_TRANSFER, ACTION_PREVIOUS_EDGE,
                                   ACTION_PLAY,     ACTION_NEXT_EDGE,         ACTION_NEXT_TRANSFER,
                                   ACTION_TO_END};
    layout->transport = bar;
    bar = rect_inset(bar, PX(GAP), 0);
    for (size_t i = 0; i < LENGTH(steps); i++) {
        button_at_left(layout, &bar, steps[i],
                       steps[i] == ACTION_PLAY ? ICON_BUTTON_WIDTH * 3 / 2 : ICON_BUTTON_WIDTH);
    }
    button_at_right(layout, &bar, ACTION_FASTER, BUTTON_HEIGHT);
    put_button(layout, ACTION_REAL_TIME, cut_right(&bar, PX(SPEED_WIDTH)), BUTTON_HEIGHT);
    cut_right(&bar, PX(BUTTON_GAP));
    button_at_right(layout, &bar, ACTION_SLOWER, BUTTON_HEIGHT);
    layout->clock = cut_left(&bar, PX(CLOCK_WIDTH));
    layout->timeline = rect_centred(bar, bar.width - 2 * PX(PADDING), PX(BUTTON_HEIGHT));
}

static void lay_glass(Layout *layout, const View *view, Rect frame)
{
    Pane *pane = &layout->glass;
    *pane = pane_in(layout, frame);
    button_at_right(layout, &pane->heading, ACTION_LARGE_GLASS, SMALL_BUTTON_HEIGHT);
    button_at_right(layout, &pane->heading, ACTION_INSTANT, SMALL_BUTTON_HEIGHT);
    button_at_right(layout, &pane->heading, ACTION_MATRIX, SMALL_BUTTON_HEIGHT);
    Rect body = rect_inset(pane->body, PX(PADDING), 0);
    layout->glass_caption = cut_bottom(&body, PX(HEADING_HEIGHT));
    button_at_right(layout, &layout->glass_caption, ACTION_LAST_WRITE, SMALL_BUTTON_HEIGHT);

    int count = (int)session_chip_count(view->session);
    int columns = count > 1 ? 2 : 1;
    int rows = (count + columns - 1) / columns;
    int margin = count > 1 ? PX(BUTTON_GAP) : 0;
    for (int i = 0; i < count; i++) {
        Rect slot = {body.x + i % columns * body.width / columns,
                     body.y + i / columns * body.height / rows, body.width / columns,
                     body.height / rows};
        layout->glass_slots[i] = rect_inset(slot, margin, margin);
    }
}

static void lay_chip(Layout *layout, const View *view, Rect frame)
{
    Pane *pane = &layout->chip;
    *pane = pane_in(layout, frame);
    size_t count = session_chip_count(view->session);
    for (size_t i = count; count > 1 && i-- > 0;) {
        Rect strip = cut_right(&pane->heading, PX(BUTTON_HEIGHT));
        layout->chip_tabs[i] = rect_centred(strip, strip.width, PX(SMALL_BUTTON_HEIGHT));
        cut_right(&pane->heading, PX(BUTTON_GAP));
    }
    const ChipModel *model = view->session->run->board.chips[view->chip].model;
    int rows = ((int)model->ram_cells + RAM_COLUMNS - 1) / RAM_COLUMNS;
    Rect body = rect_inset(pane->body, PX(PADDING), 0);
    cut_top(&body, PX(LINE_HEIGHT - 2));
    layout->ram = cut_top(&body, rows * PX(RAM_CELL_HEIGHT));
    cut_left(&layout->ram, PX(RAM_LABEL_WIDTH));
    layout->ram_legend = cut_top(&body, PX(LINE_HEIGHT));
    cut_top(&body, PX(BUTTON_GAP));
    layout->registers = body;
}

Rect layout_ram_cell(const Layout *layout, unsigned address)
{
    Rect ram = layout->ram;
    int column = (int)address % RAM_COLUMNS;
    int left = column * ram.width / RAM_COLUMNS;
    return (Rect){ram.x + left, ram.y + (int)address / RAM_COLUMNS * PX(RAM_CELL_HEIGHT),
                  (column + 1) * ram.width / RAM_COLUMNS - left, PX(RAM_CELL_HEIGHT)};
}

static void lay_scope(Layout *layout, const View *view, Rect frame)
{
    static const Action buttons[] = {ACTION_ZOOM_IN, ACTION_ZOOM_OUT, ACTION_ZOOM_ALL,
                                     ACTION_ZOOM_FRAMES, ACTION_CURSORS};
    Pane *pane = &layout->scope;
    *pane = pane_in(layout, frame);
    for (size_t i = 0; i < LENGTH(buttons); i++) {
        button_at_right(layout, &pane->heading, buttons[i], SMALL_BUTTON_HEIGHT);
    }
    Rect lanes = pane->body;
    cut_left(&lanes, PX(LANE_NAME_WIDTH + PADDING));
    cut_right(&lanes, PX(LEVEL_LABEL_WIDTH + PADDING));
    layout->ruler = cut_top(&lanes, PX(RULER_HEIGHT));
    layout->plot = lanes;

    const Board *board = &view->session->run->board;
    PinMask pins = protocol_pins(board->config.protocol);
    bool has_irq = board->chips[view->chip].model->has_irq;
    int digital = __builtin_popcount(pins) + has_irq;
    int height = int_min(lanes.height * 3 / 10 / digital, PX(PIN_LANE_HEIGHT));
    layout->decode_lane = cut_top(&lanes, PX(DECODE_HEIGHT));
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        layout->pin_lanes[pin] = cut_top(&lanes, pins & PIN_BIT(pin) ? height : 0);
    }
    layout->irq_lane = cut_top(&lanes, has_irq ? height : 0);
    int single = lanes.height * 29 / 100;
    layout->probe_lanes[PROBE_COM] = cut_top(&lanes, single);
    layout->probe_lanes[PROBE_SEG] = cut_top(&lanes, single);
    layout->probe_lanes[PROBE_ACROSS] = lanes;
}

/* Enough for the wordiest finding, so that choosing another does not move the lists. */
static int detail_height(const Layout *layout, const Findings *findings, int width)
{
    int per_line = int_max(width / PX(LETTER_WIDTH), 1);
    int lines = 0;
    for (const Finding *each = findings->items; each < findings->items + findings->count; each++) {
        int message_lines = (int)strlen(each->message) / per_line + 1;
        lines = int_max(lines, message_lines + (int)strlen(each->hint) / per_line + 1);
    }
    return int_max(lines, 2) * PX(LINE_HEIGHT) + PX(findings->count ? 3 * GAP : GAP);
}

static void lay_lists(Layout *layout, const View *view, Rect column)
{
    const Findings *findings = session_findings(view->session);
    int rows = int_min((int)findings->count, MOST_FINDING_ROWS) * PX(ROW_HEIGHT);
    int wanted = PX(HEADING_HEIGHT + BUTTON_GAP) + rows +
                 detail_height(layout, findings, column.width - 2 * PX(PADDING));
    layout->findings = pane_in(layout, cut_top(&column, int_min(wanted, column.height * 3 / 5)));
    layout->finding_detail = layout->findings.body;
    layout->finding_rows = cut_top(&layout->finding_detail, rows);
    cut_top(&column, PX(GAP));
    layout->traffic = pane_in(layout, column);
}

static void lay_run(Layout *layout, const View *view, Rect rest)
{
    enum { LEAST_SIDE = 300, LEAST_CHIP = 356, MOST_CHIP = 470 };
    lay_transport(layout, cut_bottom(&rest, PX(TRANSPORT_HEIGHT)));
    if (view_banner(view).text[0]) {
        layout->banner = cut_top(&rest, PX(BANNER_HEIGHT));
    }
    rest = rect_inset(rest, PX(GAP), PX(GAP));
    lay_lists(layout, view, cut_right(&rest, int_max(rest.width * 29 / 100, PX(LEAST_SIDE))));
    cut_right(&rest, PX(GAP));
    if (view->large_glass) {
        lay_glass(layout, view, rest);
        return;
    }
    Rect top = cut_top(&rest, rest.height * 43 / 100);
    cut_top(&rest, PX(GAP));
    int chip_width = int_clamp(top.width * 45 / 100, PX(LEAST_CHIP), PX(MOST_CHIP));
    lay_chip(layout, view, cut_right(&top, chip_width));
    cut_right(&top, PX(GAP));
    lay_glass(layout, view, top);
    lay_scope(layout, view, rest);
}

/* ---- The other screens ---- */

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
    int content = view->screen == SCREEN_ERROR ? lines * (LINE_HEIGHT + 1) + 4 * GAP
                  : count                      ? count * CHOICE_HEIGHT + GAP
                                               : DIALOG_MARGIN;
    int height = PX(DIALOG_HEAD + content + BUTTON_HEIGHT + DIALOG_MARGIN);
    layout->dialog = rect_centred(rest, PX(DIALOG_WIDTH), height);
    Rect inside = rect_inset(layout->dialog, PX(DIALOG_MARGIN), 0);
    cut_top(&inside, PX(DIALOG_HEAD));
    cut_bottom(&inside, PX(DIALOG_MARGIN));
    Rect bar = cut_bottom(&inside, PX(BUTTON_HEIGHT));
    button_at_right(layout, &bar, ACTION_BACK, BUTTON_HEIGHT);
    if (action_enabled(view, ACTION_RELOAD)) {
        button_at_right(layout, &bar, ACTION_RELOAD, BUTTON_HEIGHT);
    }
    if (action_enabled(view, ACTION_CHOOSE_CHIP)) {
        button_at_right(layout, &bar, ACTION_CHOOSE_CHIP, BUTTON_HEIGHT);
    }
    for (int i = 0; i < count; i++) {
        layout->choices[i] = cut_top(&inside, PX(CHOICE_HEIGHT));
        cut_bottom(&layout->choices[i], PX(BUTTON_GAP));
    }
}

static void lay_toolbar(Layout *layout, const View *view, Rect bar)
{
    static const Action buttons[] = {ACTION_HELP,        ACTION_SCREENSHOT, ACTION_RELOAD,
                                     ACTION_CHOOSE_CHIP, ACTION_EXAMPLES,   ACTION_BACK};
    layout->toolbar = bar;
    layout->title = rect_inset(bar, PX(GAP), 0);
    for (size_t i = 0; i < LENGTH(buttons); i++) {
        Action action = buttons[i];
        Screen screen = action == ACTION_BACK ? SCREEN_START : SCREEN_RUN;
        if (action == ACTION_HELP ||
            (view->screen == screen && view->session && action_enabled(view, action))) {
            button_at_right(layout, &layout->title, action, BUTTON_HEIGHT);
        }
    }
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
}
