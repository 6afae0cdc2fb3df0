#pragma once

/* Draws anti-aliased figures on a sheet, from which they are lifted as a mask. FreeType fills the
 * outlines, ours as well as the font's. */

#include "glass/panel.h"
#include "panels/picture/mask.h"

#include <ft2build.h>
#include FT_FREETYPE_H

/* From a figure's own units to pixels. `shear` moves x for each unit of y. */
typedef struct {
    double scale;
    double shear;
    Vertex origin;
} Placement;

typedef struct {
    Placement placement;
    bool erasing;
    FT_Library library;
    bool font_sought;
    FT_Face face; /* NULL until then, or if no font is installed */
    int width, height;
    uint8_t *sheet;
    int left, top, right, bottom; /* of what has been drawn */
    FT_Vector points[MAX_VERTICES];
    char tags[MAX_VERTICES];
} Pen;

/* NULL if memory runs out. */
Pen *pen_open(int width, int height);
void pen_close(Pen *pen);

/* The placement of a figure's own grid, whose origin is at `origin` on the present one. */
Placement pen_nested(const Pen *pen, Vertex origin, double scale);

void pen_polygon(Pen *pen, const Vertex *corners, size_t count);
/* A closed curve that is pulled towards each point. */
void pen_curve(Pen *pen, const Vertex *points, size_t count);
void pen_box(Pen *pen, Frame frame, double radius);
void pen_disc(Pen *pen, Vertex centre, double radius);
/* Both have round ends. Angles are degrees clockwise from the right. */
void pen_line(Pen *pen, Vertex from, Vertex to, double width);
void pen_arc(Pen *pen, Vertex centre, double radius, double from, double to, double width);

/* Capitals are as high as the frame, unless the text must shrink to fit its width. */
void pen_text(Pen *pen, const char *text, Frame frame, bool flush_left);

/* For pen_text(): an outline in 64ths of a pixel. */
enum { SUBPIXELS = 64 };
void pen_outline(Pen *pen, FT_Outline *outline);
FT_Vector pen_place(const Pen *pen, Vertex vertex);

/* Takes what has been drawn, and leaves the sheet clean. False if memory runs out. */
bool pen_lift(Pen *pen, Mask *mask);
