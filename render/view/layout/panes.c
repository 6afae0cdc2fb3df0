#include "render/view/layout/panes.h"

#include <string.h>

enum {
    TRANSPORT_HEIGHT = 46,
    BANNER_HEIGHT = 28,
    CLOCK_WIDTH = 150,
    SPEED_WIDTH = 74,
    RAM_LABEL_WIDTH = 24,
    RAM_CELL_HEIGHT = 17,
    LANE_NAME_WIDTH = 84,
    LEVEL_LABEL_WIDTH = 52,
    RULER_HEIGHT = 20,
    DECODE_HEIGHT = 24,
    PIN_LANE_HEIGHT = 24,
    CURVED_LANE_HEIGHT = 52,
    MOST_FINDING_ROWS = 5,
};

/* Takes a pane off `room`, at the size that the user dragged it to or else the usual one, leaving
 * at least `least` pixels to it and `least_left` to the rest. */
static Rect split_off(Layout *layout, const View *view, Split split, Rect *room, int usual,
                      int least, int least_left)
{
    static Rect (*const cuts[SPLIT_COUNT])(Rect *, int) = {[SPLIT_SIDE] = cut_right,
                                                           [SPLIT_TOP] = cut_top,
                                                           [SPLIT_CHIP] = cut_right,
                                                           [SPLIT_FINDINGS] = cut_top,
                                                           [SPLIT_CONSOLE] = cut_bottom};
    Splitter *splitter = &layout->splitters[split];
    *splitter = (Splitter){.room = *room,
                           .is_upright = cuts[split] == cut_right,
                           .from_far_side = cuts[split] != cut_top};
    int whole = splitter->is_upright ? room->width : room->height;
    double part = view->settings.splits[split];
    Rect pane = cuts[split](
        room, int_clamp(part > 0 ? (int)(part * whole) : usual, least, whole - least_left));
    splitter->grip = cuts[split](room, PX(GAP));
    return pane;
}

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

static void lay_under_glass(Layout *layout, const View *view, Rect *body)
{
    Rect bar = cut_bottom(body, PX(HEADING_HEIGHT));
    if (view->teaching.active) {
        button_at_right(layout, &bar, ACTION_LABEL, SMALL_BUTTON_HEIGHT);
        button_at_right(layout, &bar, ACTION_SAVE_PANEL, SMALL_BUTTON_HEIGHT);
        layout->fields[FIELD_LABEL] = rect_inset(bar, 0, PX(BUTTON_GAP));
        layout->glass_advice = cut_bottom(body, PX(2 * LINE_HEIGHT));
        return;
    }
    button_at_right(layout, &bar, ACTION_LAST_WRITE, SMALL_BUTTON_HEIGHT);
    layout->glass_caption = bar;
    if (action_enabled(view, ACTION_LABEL)) {
        layout->glass_advice = cut_bottom(body, PX(BUTTON_HEIGHT));
        button_at_right(layout, &layout->glass_advice, ACTION_LABEL, SMALL_BUTTON_HEIGHT);
        if (action_enabled(view, ACTION_PANEL)) {
            button_at_right(layout, &layout->glass_advice, ACTION_PANEL, SMALL_BUTTON_HEIGHT);
        }
    }
}

static void lay_glass(Layout *layout, const View *view, Rect frame)
{
    Pane *pane = &layout->glass;
    *pane = pane_in(layout, frame);
    button_at_right(layout, &pane->heading, ACTION_LARGE_GLASS, SMALL_BUTTON_HEIGHT);
    button_at_right(layout, &pane->heading, ACTION_INSTANT, SMALL_BUTTON_HEIGHT);
    button_at_right(layout, &pane->heading, ACTION_MATRIX, SMALL_BUTTON_HEIGHT);
    Rect body = rect_inset(pane->body, PX(PADDING), 0);
    lay_under_glass(layout, view, &body);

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

static void add_lane(Layout *layout, Probe probe, unsigned number, Rect rect)
{
    layout->lanes[layout->lane_count++] = (Lane){probe, number, rect};
}

static void lay_bus_and_pixel(Layout *layout, const View *view, Rect lanes)
{
    const Board *board = &view->session->run->board;
    PinMask pins = protocol_pins(board->config.protocol);
    bool has_irq = board->chips[view->chip].model->has_irq;
    int digital = __builtin_popcount(pins) + has_irq;
    int height = board_has_curves(board)
                     ? int_min(lanes.height * 4 / 10 / digital, PX(CURVED_LANE_HEIGHT))
                     : int_min(lanes.height * 3 / 10 / digital, PX(PIN_LANE_HEIGHT));
    layout->decode_lane = cut_top(&lanes, PX(DECODE_HEIGHT));
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        layout->pin_lanes[pin] = cut_top(&lanes, pins & PIN_BIT(pin) ? height : 0);
    }
    layout->irq_lane = cut_top(&lanes, has_irq ? height : 0);
    int single = lanes.height * 29 / 100;
    add_lane(layout, PROBE_COM, view->com, cut_top(&lanes, single));
    add_lane(layout, PROBE_SEG, view->seg, cut_top(&lanes, single));
    add_lane(layout, PROBE_ACROSS, 0, lanes);
}

/* The difference has twice the range of the others, and so twice the height. */
static void lay_all_coms(Layout *layout, const View *view, Rect lanes)
{
    unsigned duty = view->board.chips[view->chip].mode.scan.duty;
    int height = lanes.height / (int)(duty + view->pinned_count + 3);
    for (unsigned com = 0; com < duty; com++) {
        add_lane(layout, PROBE_COM, com, cut_top(&lanes, height));
    }
    for (size_t i = 0; i <= view->pinned_count; i++) {
        add_lane(layout, PROBE_SEG, i < view->pinned_count ? view->pinned[i] : view->seg,
                 cut_top(&lanes, height));
    }
    add_lane(layout, PROBE_ACROSS, 0, lanes);
}

static void lay_scope(Layout *layout, const View *view, Rect frame)
{
    static const Action buttons[] = {ACTION_ZOOM_IN,     ACTION_ZOOM_OUT, ACTION_ZOOM_ALL,
                                     ACTION_ZOOM_FRAMES, ACTION_CURSORS,  ACTION_ALL_COMS};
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

    (view->all_coms ? lay_all_coms : lay_bus_and_pixel)(layout, view, lanes);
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
    return findings->count ? int_max(lines, 2) * PX(LINE_HEIGHT) + PX(3 * GAP)
                           : PX(LINE_HEIGHT + GAP);
}

static void lay_traffic(Layout *layout, const View *view, Rect frame)
{
    Pane *pane = &layout->traffic;
    *pane = pane_in(layout, frame);
    button_at_right(layout, &pane->heading, ACTION_FILTER, SMALL_BUTTON_HEIGHT);
    if (view->filtering) {
        Rect bar = rect_inset(cut_top(&pane->body, PX(BUTTON_HEIGHT + BUTTON_GAP)), PX(PADDING), 0);
        cut_bottom(&bar, PX(BUTTON_GAP));
        button_at_right(layout, &bar, ACTION_FOLD, SMALL_BUTTON_HEIGHT);
        button_at_right(layout, &bar, ACTION_ONLY_CHANGES, SMALL_BUTTON_HEIGHT);
        layout->fields[FIELD_FILTER] = rect_inset(bar, 0, PX(1));
    }
}

static void lay_lists(Layout *layout, const View *view, Rect column)
{
    enum { LEAST_LIST = 104 };
    const Feed *feed = &view->session->feed;
    if (feed->line_count) {
        Pane *pane = &layout->console;
        *pane = pane_in(layout,
                        split_off(layout, view, SPLIT_CONSOLE, &column, column.height * 34 / 100,
                                  PX(LEAST_LIST), PX(2 * LEAST_LIST)));
        layout->fields[FIELD_CONSOLE] =
            rect_inset(cut_bottom(&pane->body, PX(HEADING_HEIGHT)), PX(PADDING), PX(BUTTON_GAP));
    }
    const Findings *findings = session_findings(view->session);
    int rows = int_min((int)findings->count, MOST_FINDING_ROWS) * PX(ROW_HEIGHT);
    int wanted = PX(HEADING_HEIGHT + BUTTON_GAP) + rows +
                 detail_height(layout, findings, column.width - 2 * PX(PADDING));
    layout->findings = pane_in(layout, split_off(layout, view, SPLIT_FINDINGS, &column,
                                                 int_min(wanted, column.height * 3 / 5),
                                                 PX(2 * HEADING_HEIGHT), PX(LEAST_LIST)));
    layout->finding_detail = layout->findings.body;
    layout->finding_rows = cut_top(&layout->finding_detail, rows);
    lay_traffic(layout, view, column);
}

void lay_run(Layout *layout, const View *view, Rect rest)
{
    enum {
        LEAST_SIDE = 300,
        LEAST_CHIP = 356,
        MOST_CHIP = 470,
        LEAST_GLASS = 300,
        LEAST_TOP = 200,
        LEAST_SCOPE = 180
    };
    lay_transport(layout, cut_bottom(&rest, PX(TRANSPORT_HEIGHT)));
    if (view_banner(view).text[0]) {
        layout->banner = cut_top(&rest, PX(BANNER_HEIGHT));
    }
    rest = rect_inset(rest, PX(GAP), PX(GAP));
    lay_lists(layout, view,
              split_off(layout, view, SPLIT_SIDE, &rest, rest.width * 29 / 100, PX(LEAST_SIDE),
                        PX(LEAST_CHIP + LEAST_GLASS + 2 * GAP)));
    if (view->large_glass) {
        lay_glass(layout, view, rest);
        return;
    }
    Rect top = split_off(layout, view, SPLIT_TOP, &rest, rest.height * 43 / 100, PX(LEAST_TOP),
                         PX(LEAST_SCOPE));
    Rect chip =
        split_off(layout, view, SPLIT_CHIP, &top, int_min(top.width * 45 / 100, PX(MOST_CHIP)),
                  PX(LEAST_CHIP), PX(LEAST_GLASS + GAP));
    (view->shows_board ? lay_form : lay_chip)(layout, view, chip);
    lay_glass(layout, view, top);
    lay_scope(layout, view, rest);
}
