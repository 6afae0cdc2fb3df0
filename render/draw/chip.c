/* The chip's RAM and registers. */

#include "render/draw/parts.h"

#include "render/view/travel.h"

#include <math.h>

/* How long a write glows: half a second of the user's time while playing. */
static SimTime afterglow(const View *view)
{
    return llround(fmin(travel_speed(view), 1) * (double)TIME_S / 2);
}

/* From 0 to 1 for each cell. Those of the latest transfer to write keep some of their glow. */
static void measure_freshness(const View *view, double freshness[MAX_RAM_CELLS])
{
    enum { MOST_WRITES = 4096 };
    const double lasting = 0.5;
    const History *history = view->session->history;
    const Series *writes = &history->chips[view->chip].writes;
    int64_t last = series_after(writes, view->now) - 1;
    if (last < writes->first) {
        return;
    }
    const BusTransfer *latest =
        history_transfer(history, history_transfer_at(history, series_time(writes, last)));
    for (int64_t i = last; i >= writes->first && i > last - MOST_WRITES; i--) {
        const RamWrite *write = series_at(writes, i);
        double glow = 1 - (double)(view->now - write->time) / (double)afterglow(view);
        glow = latest && write->time >= latest->begin ? lasting + fmax(glow, 0) * (1 - lasting)
                                                      : glow * lasting;
        if (glow <= 0) {
            break;
        }
        freshness[write->address] = fmax(freshness[write->address], glow);
    }
}

static bool holds_pixel(const Painter *painter, unsigned address)
{
    const View *view = painter->view;
    const Segment *hovered =
        is_hovered(painter, HIT_SEGMENT, (int64_t)view->chip) ? painter->hover.segment : NULL;
    RamBit place;
    return chip_locate(&view->board.chips[view->chip], hovered ? hovered->com : view->com,
                       hovered ? hovered->seg : view->seg, &place) &&
           place.address == address;
}

static Colour fresh_colour(double freshness)
{
    return colour_mix(INK_WELL, INK_GOOD, freshness * 0.34);
}

static void paint_cell(const Painter *painter, const Chip *chip, unsigned address, double freshness)
{
    Rect box = layout_ram_cell(painter->layout, address);
    cut_right(&box, hairline(painter));
    cut_bottom(&box, hairline(painter));
    Cell cell = {chip->ram[address], chip->undefined[address]};
    canvas_fill(&painter->canvas, box,
                is_hovered(painter, HIT_RAM_CELL, address) ? INK_HOVER : fresh_colour(freshness));
    if (holds_pixel(painter, address)) {
        canvas_outline(&painter->canvas, box, hairline(painter), INK_ACCENT);
    }
    paint_text(painter, box, ALIGN_CENTRE, FONT_MONO,
               cell.undefined                ? INK_FAINT
               : cell.value || freshness > 0 ? INK_TEXT
                                             : INK_DIM,
               chip_cell_text(chip->model->cell_bits, cell).text);
    if (address == chip->pointer) {
        canvas_fill(&painter->canvas, cut_bottom(&box, px(painter, 2)), INK_WARNING);
    }
}

static void paint_ram(const Painter *painter, const Chip *chip)
{
    double freshness[MAX_RAM_CELLS] = {0};
    measure_freshness(painter->view, freshness);
    for (unsigned address = 0; address < chip->model->ram_cells; address++) {
        Rect cell = layout_ram_cell(painter->layout, address);
        paint_cell(painter, chip, address, freshness[address]);
        if (address < RAM_COLUMNS) {
            Rect above = {cell.x, cell.y - cell.height + hairline(painter), cell.width,
                          cell.height};
            paint_text(painter, above, ALIGN_CENTRE, FONT_SMALL_MONO, INK_FAINT,
                       text_of("%X", address).text);
        }
        if (address % RAM_COLUMNS == 0) {
            cell.x = painter->layout->registers.x;
            paint_text(painter, cell, ALIGN_LEFT, FONT_SMALL_MONO, INK_FAINT,
                       text_of("%02X", address).text);
        }
    }
}

static void paint_legend(const Painter *painter, const Chip *chip, Rect box)
{
    int swatch = px(painter, GAP);
    box.x = painter->layout->ram.x;
    box.width = painter->layout->ram.width;
    canvas_fill(&painter->canvas, rect_centred(cut_left(&box, swatch), swatch, px(painter, 2)),
                INK_WARNING);
    cut_left(&box, swatch / 2);
    paint_at_left(painter, &box, FONT_SMALL, INK_DIM, text_of("pointer %02XH", chip->pointer).text);
    cut_left(&box, swatch / 2);
    canvas_fill(&painter->canvas, rect_centred(cut_left(&box, swatch), swatch, swatch),
                fresh_colour(1));
    cut_left(&box, swatch / 2);
    paint_at_left(painter, &box, FONT_SMALL, INK_DIM, "last written");
    cut_left(&box, swatch / 2);
    paint_at_left(painter, &box, FONT_SMALL, INK_DIM, "? never written");
}

static int setting_width(const Painter *painter, const Setting *setting, int name_width)
{
    return name_width + text_width(painter, FONT_BODY, setting->value) + px(painter, GAP);
}

/* A row each where there is room. Otherwise, short ones go two to a row. */
static void paint_settings(const Painter *painter, const Setting *settings, size_t count, Rect box)
{
    int name_width = 0;
    for (size_t i = 0; i < count; i++) {
        int width = text_width(painter, FONT_BODY, settings[i].name) + px(painter, PADDING);
        name_width = int_max(name_width, width);
    }
    int height = int_clamp(box.height / int_max((int)count, 1), px(painter, LINE_HEIGHT - 1),
                           px(painter, ROW_HEIGHT));
    bool crowded = (int)count * height > box.height;
    bool shown[MAX_SETTINGS + 1] = {false};
    for (size_t i = 0; i < count && box.height >= height; i++) {
        Rect row = cut_top(&box, shown[i] ? 0 : height);
        for (size_t j = i; j < count && !rect_empty(row); j++) {
            bool half =
                crowded && setting_width(painter, &settings[j], name_width) <= box.width / 2;
            if (shown[j] || (j > i && !half)) {
                continue;
            }
            Rect place = cut_left(&row, half ? (box.width + 1) / 2 : box.width);
            paint_text(painter, cut_left(&place, name_width), ALIGN_LEFT, FONT_BODY, INK_DIM,
                       settings[j].name);
            paint_text(painter, place, ALIGN_LEFT, FONT_BODY, INK_TEXT, settings[j].value);
            shown[j] = true;
        }
    }
}

static void paint_heading(const Painter *painter, const Chip *chip)
{
    const View *view = painter->view;
    ChipStatus status = chip_status(chip);
    Rect heading = paint_pane(painter, &painter->layout->chip, chip->model->title);
    const char *state = status.display       ? "Display on"
                        : chip->mode.enabled ? "Frozen"
                        : status.powered     ? "Display off"
                                             : "Unpowered";
    cut_right(&heading, session_chip_count(view->session) > 1 ? px(painter, GAP / 2.0) : 0);
    paint_badge(painter, &heading,
                status.display       ? INK_GOOD
                : chip->mode.enabled ? INK_ERROR
                                     : INK_FAINT,
                state);
    paint_text(painter, heading, ALIGN_LEFT, FONT_BODY, INK_DIM,
               text_of("%.2f V, %s%.3g µA", volts(chip->power.supplies.vdd),
                       status.current_is_maximum ? "≤ " : "", status.current_ua)
                   .text);
    for (size_t i = 0; i < MAX_CHIPS && !rect_empty(painter->layout->chip_tabs[i]); i++) {
        Rect tab = painter->layout->chip_tabs[i];
        Colour colour = paint_control(painter, tab, true, i == view->chip,
                                      is_hovered(painter, HIT_CHIP_TAB, (int64_t)i));
        paint_text(painter, tab, ALIGN_CENTRE, FONT_BODY, colour, text_of("%zu", i + 1).text);
    }
}

void paint_chip(const Painter *painter)
{
    const Chip *chip = &painter->view->board.chips[painter->view->chip];
    paint_heading(painter, chip);
    paint_ram(painter, chip);
    paint_legend(painter, chip, painter->layout->ram_legend);
    Setting settings[MAX_SETTINGS];
    paint_settings(painter, settings, chip_settings(chip, settings), painter->layout->registers);
}
