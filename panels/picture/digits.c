/* A digit's segments are tiles that meet exactly, each with its edge rubbed out to leave a gap.
 * They are described for the top left quarter, and mirrored into the others. */

#include "panels/picture/shapes.h"

#include <math.h>

/* A stroke's thickness, as parts of the upright digit's width. */
#define SEVEN_THICKNESS 0.245
#define STARBURST_THICKNESS 0.16
/* These are parts of the thickness. */
#define GAP 0.17
#define BEVEL 0.6
#define DIAGONAL_FOOT 0.54

enum { MAX_CORNERS = 6 };

typedef struct {
    size_t count;
    Vertex corners[MAX_CORNERS];
} Tile;

typedef struct {
    double width, height, thickness;
} Size;

static Tile top_bar(Size size, bool whole)
{
    double thick = size.thickness;
    double bevel = BEVEL * thick;
    double width = size.width;
    Tile tile = {
        5,
        {{thick, thick}, {bevel / 2, bevel / 2}, {bevel, 0}, {width / 2, 0}, {width / 2, thick}}};
    if (whole) {
        tile.corners[3] = (Vertex){width - bevel, 0};
        tile.corners[4] = (Vertex){width - bevel / 2, bevel / 2};
        tile.corners[tile.count++] = (Vertex){width - thick, thick};
    }
    return tile;
}

static Tile middle_bar(Size size, bool whole)
{
    double half = size.thickness / 2;
    double y = size.height / 2;
    double tip = whole ? size.width - half : size.width / 2;
    return (Tile){6,
                  {{half, y},
                   {2 * half, y - half},
                   {tip - half, y - half},
                   {tip, y},
                   {tip - half, y + half},
                   {2 * half, y + half}}};
}

static Tile side(Size size)
{
    double thick = size.thickness;
    double bevel = BEVEL * thick;
    double y = size.height / 2;
    return (Tile){6,
                  {{0, bevel},
                   {bevel / 2, bevel / 2},
                   {thick, thick},
                   {thick, y - thick / 2},
                   {thick / 2, y},
                   {0, y - thick / 2}}};
}

static Tile stem(Size size)
{
    double half = size.thickness / 2;
    double x = size.width / 2;
    double y = size.height / 2;
    return (Tile){5,
                  {{x - half, 2 * half},
                   {x + half, 2 * half},
                   {x + half, y - half},
                   {x, y},
                   {x - half, y - half}}};
}

static Tile diagonal(Size size)
{
    Vertex from = {size.thickness, size.thickness};
    Vertex to = {(size.width - size.thickness) / 2, (size.height - size.thickness) / 2};
    double across = DIAGONAL_FOOT * size.thickness;
    double down = across * (to.y - from.y) / (to.x - from.x);
    return (Tile){6,
                  {from,
                   {from.x + across, from.y},
                   {to.x, to.y - down},
                   to,
                   {to.x - across, to.y},
                   {from.x, from.y + down}}};
}

static Tile tile_for(Size size, Strokes strokes)
{
    if (strokes & (STROKE_A | STROKE_D)) {
        return top_bar(size, strokes == STROKE_A || strokes == STROKE_D);
    }
    if (strokes & STROKE_G) {
        return middle_bar(size, strokes == STROKE_G);
    }
    if (strokes & (STROKE_B | STROKE_C | STROKE_E | STROKE_F)) {
        return side(size);
    }
    return strokes & (STROKE_I | STROKE_L) ? stem(size) : diagonal(size);
}

void draw_digit_segment(Pen *pen, const Part *digit, double lean, Strokes strokes)
{
    const Strokes on_the_right =
        STROKE_A2 | STROKE_B | STROKE_C | STROKE_D2 | STROKE_G2 | STROKE_J | STROKE_M;
    const Strokes below = STROKE_C | STROKE_D | STROKE_E | STROKE_K | STROKE_L | STROKE_M;

    Frame frame = digit->frame;
    double overhang = fmin(lean * frame.height, frame.width / 2);
    Size size = {frame.width - overhang, frame.height, 0};
    size.thickness = fmin(size.width, size.height * 2 / 3) *
                     (digit->digit == DIGIT_7 ? SEVEN_THICKNESS : STARBURST_THICKNESS);
    pen->placement = pen_nested(pen, (Vertex){frame.x + overhang, frame.y}, 1);
    pen->placement.shear = -overhang / frame.height;

    Tile tile = tile_for(size, strokes);
    for (Vertex *corner = tile.corners; corner < tile.corners + tile.count; corner++) {
        corner->x = strokes & on_the_right ? size.width - corner->x : corner->x;
        corner->y = strokes & below ? size.height - corner->y : corner->y;
    }
    pen_polygon(pen, tile.corners, tile.count);
    pen->erasing = true;
    for (size_t i = 0; i < tile.count; i++) {
        pen_line(pen, tile.corners[i], tile.corners[(i + 1) % tile.count], GAP * size.thickness);
    }
}
