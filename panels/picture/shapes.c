#include "panels/picture/shapes.h"

#include "glass/icons.h"

#include <math.h>
#include <stdlib.h>

/* Of a bar's shorter side. */
#define BAR_ROUNDING 0.12

enum { MAX_FIGURE_NUMBERS = 48 };

static void draw_figure(Pen *pen, int letter, const double *numbers, size_t count)
{
    Vertex points[MAX_FIGURE_NUMBERS / 2] = {0};
    size_t point_count = 0;
    for (size_t i = letter == 'L' || letter == 'A'; i + 1 < count; i += 2) {
        points[point_count++] = (Vertex){numbers[i], numbers[i + 1]};
    }
    switch (letter) {
    case 'P':
        pen_polygon(pen, points, point_count);
        break;
    case 'S':
        pen_curve(pen, points, point_count);
        break;
    case 'D':
        pen_disc(pen, points[0], numbers[2]);
        break;
    case 'A':
        pen_arc(pen, points[0], numbers[3], numbers[4], numbers[5], numbers[0]);
        break;
    case 'B':
        pen_box(pen, (Frame){numbers[0], numbers[1], numbers[2], numbers[3]}, numbers[4]);
        break;
    default:
        for (size_t i = 1; i < point_count; i++) {
            pen_line(pen, points[i - 1], points[i], numbers[0]);
        }
    }
}

/* As large as fits, in the middle of the frame. */
static void draw_icon(Pen *pen, const Icon *icon, Frame frame)
{
    double scale = fmin(frame.width / icon->width, frame.height / ICON_HEIGHT);
    Vertex corner = {frame.x + (frame.width - icon->width * scale) / 2,
                     frame.y + (frame.height - ICON_HEIGHT * scale) / 2};
    pen->placement = pen_nested(pen, corner, scale);
    for (const char *text = icon->drawing; *text; text += *text == ' ') {
        int letter = (unsigned char)*text++;
        double numbers[MAX_FIGURE_NUMBERS] = {0};
        size_t count = 0;
        for (char *end = NULL; count < MAX_FIGURE_NUMBERS; text = end) {
            numbers[count] = (double)strtol(text, &end, 10);
            if (end == text) {
                break;
            }
            count++;
        }
        pen->erasing = letter >= 'a';
        draw_figure(pen, pen->erasing ? letter - 'a' + 'A' : letter, numbers, count);
    }
}

/* The dots lean with the digits. */
static void draw_colon(Pen *pen, Frame frame, double lean)
{
    double size =
        fmin(frame.width - fmin(lean * frame.height, frame.width / 4), frame.height / 2.5);
    double shift = fmin(lean * (frame.height - size), frame.width - size) / 2;
    double middle = frame.x + frame.width / 2;
    pen_disc(pen, (Vertex){middle + shift, frame.y + size / 2}, size / 2);
    pen_disc(pen, (Vertex){middle - shift, frame.y + frame.height - size / 2}, size / 2);
}

void draw_part(Pen *pen, const Panel *panel, const Part *part, Strokes strokes)
{
    Placement on_panel = pen->placement;
    Frame frame = part->frame;
    double shorter = fmin(frame.width, frame.height);
    double lean = tan(panel->slant * M_PI / 180);
    switch (part->kind) {
    case PART_DIGIT:
        draw_digit_segment(pen, part, lean, strokes);
        break;
    case PART_POINT:
        pen_box(pen, frame, shorter / 2);
        break;
    case PART_COLON:
        draw_colon(pen, frame, lean);
        break;
    case PART_BAR:
        pen_box(pen, frame, shorter * BAR_ROUNDING);
        break;
    case PART_ICON:
        draw_icon(pen, icon_named(part->text), frame);
        break;
    case PART_LABEL:
        pen_text(pen, part->text, frame, part->flush_left);
        break;
    default:
        pen_polygon(pen, &panel->vertices[part->first_vertex], part->vertex_count);
    }
    pen->placement = on_panel;
    pen->erasing = false;
}
