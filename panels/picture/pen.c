#include "panels/picture/pen.h"

#include FT_OUTLINE_H

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { QUARTER_TURN = 90, HALF_TURN = 180, CHORDS_PER_BEND = 32 };

static void forget_extent(Pen *pen)
{
    pen->left = pen->width;
    pen->top = pen->height;
    pen->right = pen->bottom = 0;
}

Pen *pen_open(int width, int height)
{
    Pen *pen = calloc(1, sizeof *pen);
    if (!pen) {
        return NULL;
    }
    pen->width = width;
    pen->height = height;
    pen->placement.scale = 1;
    forget_extent(pen);
    pen->sheet = calloc((size_t)width, (size_t)height);
    if (!pen->sheet || FT_Init_FreeType(&pen->library) != 0) {
        pen_close(pen);
        return NULL;
    }
    return pen;
}

void pen_close(Pen *pen)
{
    if (pen) {
        FT_Done_FreeType(pen->library);
        free(pen->sheet);
        free(pen);
    }
}

static Vertex in_pixels(const Pen *pen, Vertex vertex)
{
    const Placement *at = &pen->placement;
    return (Vertex){at->origin.x + (vertex.x + vertex.y * at->shear) * at->scale,
                    at->origin.y + vertex.y * at->scale};
}

Placement pen_nested(const Pen *pen, Vertex origin, double scale)
{
    return (Placement){pen->placement.scale * scale, pen->placement.shear, in_pixels(pen, origin)};
}

FT_Vector pen_place(const Pen *pen, Vertex vertex)
{
    Vertex pixel = in_pixels(pen, vertex);
    return (FT_Vector){lround(pixel.x * SUBPIXELS), lround(pixel.y * SUBPIXELS)};
}

static void paint_spans(int y, int count, const FT_Span *spans, void *context)
{
    Pen *pen = context;
    for (const FT_Span *span = spans; span < spans + count; span++) {
        uint8_t *pixel = pen->sheet + y * pen->width + span->x;
        uint8_t level = pen->erasing ? UINT8_MAX - span->coverage : span->coverage;
        for (const uint8_t *end = pixel + span->len; pixel < end; pixel++) {
            *pixel = (level < *pixel) == pen->erasing ? level : *pixel;
        }
        if (!pen->erasing) {
            pen->left = span->x < pen->left ? span->x : pen->left;
            pen->right = span->x + span->len > pen->right ? span->x + span->len : pen->right;
            pen->top = y < pen->top ? y : pen->top;
            pen->bottom = y >= pen->bottom ? y + 1 : pen->bottom;
        }
    }
}

void pen_outline(Pen *pen, FT_Outline *outline)
{
    FT_Raster_Params parameters = {
        .flags = FT_RASTER_FLAG_AA | FT_RASTER_FLAG_DIRECT | FT_RASTER_FLAG_CLIP,
        .gray_spans = paint_spans,
        .user = pen,
        .clip_box = {0, 0, pen->width, pen->height},
    };
    FT_Outline_Render(pen->library, outline, &parameters);
}

static void fill(Pen *pen, const Vertex *points, size_t count, char tag)
{
    for (size_t i = 0; i < count; i++) {
        pen->points[i] = pen_place(pen, points[i]);
    }
    memset(pen->tags, tag, count);
    /* The signedness of these fields varies with FreeType's version. */
    short last = (short)(count - 1);
    FT_Outline outline = {.n_contours = 1,
                          .n_points = (__typeof__(outline.n_points))count,
                          .points = pen->points,
                          .tags = (void *)pen->tags,
                          .contours = (void *)&last};
    pen_outline(pen, &outline);
}

void pen_polygon(Pen *pen, const Vertex *corners, size_t count)
{
    fill(pen, corners, count, FT_CURVE_TAG_ON);
}

void pen_curve(Pen *pen, const Vertex *points, size_t count)
{
    fill(pen, points, count, FT_CURVE_TAG_CONIC);
}

static Vertex on_circle(Vertex centre, double radius, double degrees)
{
    double angle = degrees * M_PI / HALF_TURN;
    return (Vertex){centre.x + radius * cos(angle), centre.y + radius * sin(angle)};
}

/* An outline of up to four bends. */
typedef struct {
    size_t count;
    Vertex corners[4 * (CHORDS_PER_BEND + 1)];
} Path;

static void bend(Path *path, Vertex centre, double radius, double from, double to)
{
    for (int i = 0; i <= CHORDS_PER_BEND; i++) {
        path->corners[path->count++] =
            on_circle(centre, radius, from + (to - from) * i / CHORDS_PER_BEND);
    }
}

void pen_box(Pen *pen, Frame frame, double radius)
{
    double left = frame.x + radius;
    double top = frame.y + radius;
    double right = frame.x + frame.width - radius;
    double bottom = frame.y + frame.height - radius;
    const Vertex centres[] = {{right, bottom}, {left, bottom}, {left, top}, {right, top}};
    Path path = {0};
    for (int i = 0; i < 4; i++) {
        bend(&path, centres[i], radius, i * QUARTER_TURN, (i + 1) * QUARTER_TURN);
    }
    pen_polygon(pen, path.corners, path.count);
}

void pen_disc(Pen *pen, Vertex centre, double radius)
{
    pen_box(pen, (Frame){centre.x - radius, centre.y - radius, 2 * radius, 2 * radius}, radius);
}

void pen_line(Pen *pen, Vertex from, Vertex to, double width)
{
    double heading = atan2(to.y - from.y, to.x - from.x) * HALF_TURN / M_PI;
    Path path = {0};
    bend(&path, to, width / 2, heading - QUARTER_TURN, heading + QUARTER_TURN);
    bend(&path, from, width / 2, heading + QUARTER_TURN, heading + QUARTER_TURN + HALF_TURN);
    pen_polygon(pen, path.corners, path.count);
}

void pen_arc(Pen *pen, Vertex centre, double radius, double from, double to, double width)
{
    Path path = {0};
    bend(&path, centre, radius + width / 2, from, to);
    bend(&path, on_circle(centre, radius, to), width / 2, to, to + HALF_TURN);
    bend(&path, centre, radius - width / 2, to, from);
    bend(&path, on_circle(centre, radius, from), width / 2, from - HALF_TURN, from);
    pen_polygon(pen, path.corners, path.count);
}

bool pen_lift(Pen *pen, Mask *mask)
{
    *mask = (Mask){0};
    if (pen->right <= pen->left) {
        return true;
    }
    size_t width = (size_t)(pen->right - pen->left);
    size_t height = (size_t)(pen->bottom - pen->top);
    uint8_t *coverage = malloc(width * height);
    if (!coverage) {
        return false;
    }
    *mask = (Mask){pen->left, pen->top, (int)width, (int)height, coverage};
    for (int y = pen->top; y < pen->bottom; y++, coverage += width) {
        uint8_t *row = pen->sheet + y * pen->width + pen->left;
        memcpy(coverage, row, width);
        memset(row, 0, width);
    }
    forget_extent(pen);
    return true;
}
