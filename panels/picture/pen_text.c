#include "io/utf8.h"
#include "panels/picture/font.h"
#include "panels/picture/pen.h"

#include <math.h>

#define LABEL_FONT "DejaVu Sans,sans-serif:bold"
/* Text is narrowed this far before it is made smaller. */
#define NARROWEST 0.8

/* NULL for one that cannot be drawn. */
static FT_GlyphSlot load(FT_Face face, uint32_t code_point)
{
    bool loaded = FT_Load_Char(face, code_point, FT_LOAD_NO_SCALE) == 0 &&
                  face->glyph->format == FT_GLYPH_FORMAT_OUTLINE;
    return loaded ? face->glyph : NULL;
}

static double text_width(FT_Face face, const char *text)
{
    double width = 0;
    while (*text) {
        FT_GlyphSlot glyph = load(face, utf8_next(&text));
        width += glyph ? (double)glyph->metrics.horiAdvance : 0;
    }
    return width;
}

void pen_text(Pen *pen, const char *text, Frame frame, bool flush_left)
{
    FontFile font;
    if (!pen->font_sought && font_find(LABEL_FONT, &font) &&
        FT_New_Face(pen->library, font.path, font.index, &pen->face) != 0) {
        pen->face = NULL;
    }
    pen->font_sought = true;
    FT_GlyphSlot capital = pen->face ? load(pen->face, 'H') : NULL;
    double cap_height = capital ? (double)capital->metrics.horiBearingY : 0;
    if (!capital || cap_height <= 0) {
        /* With no font, a blank tag still shows whether the segment is lit. */
        pen_box(pen, frame, fmin(frame.width, frame.height) / 4);
        return;
    }
    double width = fmax(1, text_width(pen->face, text));
    double across = fmin(frame.height / cap_height, frame.width / width);
    double up = fmin(frame.height / cap_height, across / NARROWEST);
    double x = frame.x + (flush_left ? 0 : (frame.width - width * across) / 2);
    double baseline = frame.y + (frame.height + cap_height * up) / 2;
    while (*text) {
        FT_GlyphSlot glyph = load(pen->face, utf8_next(&text));
        if (!glyph) {
            continue;
        }
        FT_Outline *outline = &glyph->outline;
        for (FT_Vector *point = outline->points; point < outline->points + outline->n_points;
             point++) {
            *point = pen_place(
                pen, (Vertex){x + (double)point->x * across, baseline - (double)point->y * up});
        }
        pen_outline(pen, outline);
        x += (double)glyph->metrics.horiAdvance * across;
    }
}
