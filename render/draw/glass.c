#include "render/draw/parts.h"

#include "render/view/teaching.h"

void paint_face(const Painter *painter, const Face *face)
{
    if (face->picture) {
        canvas_image(&painter->canvas, (Point){face->place.x, face->place.y}, &face->image);
    } else {
        Rect box = face->slot;
        paint_prose(painter, &box, FONT_BODY, INK_ERROR, face->problem.text);
    }
}

/* A ring just outside the segment, or a box round fine detail, leaves its darkness to be seen. */
static void paint_ring(const Painter *painter, const Face *face, const Segment *segment,
                       Colour colour)
{
    enum { STEEPNESS = 5 };
    const Mask *mask = picture_mask(face->picture, (size_t)(segment - face->panel->segments));
    PartKind kind = face->panel->parts[segment->part].kind;
    if (kind == PART_LABEL || kind == PART_ICON) {
        Rect box = {face->place.x + mask->x, face->place.y + mask->y, mask->width, mask->height};
        canvas_outline(&painter->canvas, rect_inset(box, -px(painter, 3), -px(painter, 3)),
                       px(painter, 1.5), colour);
        return;
    }
    Mask ring;
    if (!mask_blur(mask, px(painter, 2), &ring)) {
        return;
    }
    for (int y = 0; y < ring.height; y++) {
        for (int x = 0; x < ring.width; x++) {
            uint8_t *coverage = &ring.coverage[y * ring.width + x];
            int outside = UINT8_MAX - mask_at(mask, ring.x + x, ring.y + y);
            *coverage = (uint8_t)(int_min(*coverage * STEEPNESS, UINT8_MAX) * outside / UINT8_MAX);
        }
    }
    canvas_mask(&painter->canvas, (Point){face->place.x, face->place.y}, &ring, colour);
    mask_free(&ring);
}

static bool is_in_hovered_cell(const Painter *painter, const Segment *segment)
{
    const View *view = painter->view;
    RamBit place;
    return painter->hover.kind == HIT_RAM_CELL &&
           chip_locate(&view->board.chips[view->chip], segment->com, segment->seg, &place) &&
           place.address == painter->hover.index;
}

static void paint_rings(const Painter *painter, size_t chip)
{
    const View *view = painter->view;
    const Face *face = &view->faces[chip];
    for (size_t i = 0; face->picture && i < face->panel->segment_count; i++) {
        const Segment *segment = &face->panel->segments[i];
        bool ours = chip == view->chip;
        if (ours && segment->com == view->com && segment->seg == view->seg) {
            paint_ring(painter, face, segment, INK_HIGHLIGHT);
        } else if (segment == painter->hover.segment ||
                   (ours && is_in_hovered_cell(painter, segment))) {
            paint_ring(painter, face, segment, INK_BRIGHT);
        }
    }
}

static void paint_caption(const Painter *painter)
{
    const View *view = painter->view;
    const Panel *panel = view_named_panel(view, view->chip);
    const Segment *segment = panel ? panel_next_on_pixel(panel, NULL, view->com, view->seg) : NULL;
    Rect box = painter->layout->glass_caption;
    if (segment) {
        paint_at_left(painter, &box, FONT_BOLD, INK_ACCENT, segment->name);
    }
    paint_at_left(painter, &box, FONT_BODY, INK_TEXT,
                  text_of("COM%u, SEG%u", view->com, view->seg).text);
    paint_at_left(painter, &box, FONT_BODY, INK_DIM,
                  pixel_place(&view->board.chips[view->chip], view->com, view->seg).text);
}

void paint_glass(const Painter *painter)
{
    const View *view = painter->view;
    const Panel *panel = view_named_panel(view, view->chip);
    Rect heading = paint_pane(painter, &painter->layout->glass, "Glass");
    paint_at_left(painter, &heading, FONT_BODY, INK_DIM, panel ? panel->name : "no panel");
    if (view->faces[view->chip].turning && !view->playing) {
        cut_right(&heading, px(painter, GAP / 2.0));
        paint_text(painter, heading, ALIGN_RIGHT, FONT_BODY, INK_WARNING, "still responding");
    }
    for (size_t i = 0; i < session_chip_count(view->session); i++) {
        paint_face(painter, &view->faces[i]);
        paint_rings(painter, i);
    }
    Rect advice = painter->layout->glass_advice;
    if (view->teaching.active) {
        paint_prose(painter, &advice, FONT_BODY, INK_DIM, teaching_status(view).text);
        return;
    }
    if (!rect_empty(advice) && !panel) {
        paint_text(painter, advice, ALIGN_LEFT, FONT_BODY, INK_DIM, "To read this as digits:");
    }
    paint_caption(painter);
}
