#pragma once

/* Where everything is. Sizes here are in points, which `scale` turns into pixels. */

#include "bus/target.h"
#include "render/feed.h"
#include "render/view/actions.h"
#include "render/view/settings.h"
#include "render/widgets/geometry.h"
#include "sim/outputs.h"
#include "sim/pins.h"

enum {
    USUAL_WIDTH = 1280,
    USUAL_HEIGHT = 720,
    LEAST_WIDTH = 1024,
    LEAST_HEIGHT = 660,

    GAP = 8,
    PADDING = 10,
    BUTTON_HEIGHT = 26,
    ROW_HEIGHT = 20,
    LINE_HEIGHT = 16,
    TRAFFIC_ROW_HEIGHT = 18,
    MENU_ROW_HEIGHT = 24,
    KNOB_LABEL_WIDTH = 66,
    DIALOG_MARGIN = 24,
    RAM_COLUMNS = 16,
    MAX_CHOICES = 12,
};

/* COM, SEG and their difference. */
typedef enum { PROBE_COM, PROBE_SEG, PROBE_ACROSS, PROBE_COUNT } Probe;

/* A trace of the glass's pins in the scope. */
typedef struct {
    Probe probe;
    unsigned number; /* of the COM or SEG */
    Rect rect;
} Lane;

enum { MAX_PINNED = 3, MAX_LANES = MAX_COMS + MAX_PINNED + 2 };

/* A place to type: a Knob, or one of these. */
typedef int FieldName;
enum {
    NO_FIELD = -1,
    FIELD_FILTER = KNOB_COUNT,
    FIELD_CONSOLE,
    FIELD_LABEL,
    FIELD_PATH,
    FIELD_COUNT
};

typedef struct {
    Rect grip;
    Rect room; /* which it divides */
    bool is_upright;
    bool from_far_side; /* its pane is on the right, or below */
} Splitter;

typedef struct {
    Rect frame;
    Rect heading; /* what its buttons leave of it */
    Rect body;
} Pane;

/* What is not on the screen is empty. */
typedef struct {
    double scale;
    Rect window;
    Rect buttons[ACTION_COUNT];
    Rect fields[FIELD_COUNT];
    Splitter splitters[SPLIT_COUNT];

    Rect toolbar, title, banner;
    Rect transport, clock, timeline;

    Pane glass;
    Rect glass_slots[MAX_CHIPS], glass_caption, glass_advice;

    Pane chip;
    Rect chip_tabs[MAX_CHIPS];
    Rect ram; /* the cells, without their labels */
    Rect ram_legend, registers;

    Pane form; /* in the place of the chip */
    Rect form_note;

    Pane scope;
    Rect ruler, plot; /* the lanes span the plot, with their names to its left */
    Rect decode_lane, pin_lanes[PIN_COUNT], irq_lane;
    size_t lane_count;
    Lane lanes[MAX_LANES];

    Pane findings, traffic, console;
    Rect finding_rows, finding_detail;

    Rect dialog; /* on the screens that show no run */
    Rect choices[MAX_CHOICES];

    Rect menu, menu_title, menu_rows;
} Layout;

/* `density` is the display's pixels to a point. A large window gets larger text, unless the user
 * has `chosen` a scale. No window gets more than fits. */
double layout_scale(int width, int height, double density, double chosen);

void layout_compute(Layout *layout, const View *view, int width, int height, double scale);

Rect layout_ram_cell(const Layout *layout, unsigned address);

static inline int layout_pixels(const Layout *layout, double points)
{
    return (int)(points * layout->scale + 0.5);
}
