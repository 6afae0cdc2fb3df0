#pragma once

/* The scope's traces, as what each column of pixels covers. The work follows the number of columns,
 * however many edges or steps of the scan lie behind them. */

#include "render/view/view.h"

/* The least and greatest value in a column: volts, or a logic level. */
typedef struct {
    float low, high;
    bool blurred; /* the signal moves too often to be drawn, and this is its envelope */
} Column;

/* Each fills one Column for every pixel across the plot. */
void plot_pin(const View *view, Pin pin, Column *columns);
void plot_irq(const View *view, Column *columns);
/* In volts, for a board that has curves. */
void plot_line(const View *view, Pin pin, Column *columns);
/* For each of the layout's lanes. */
void plot_probes(const View *view, Column *const *columns);

double plot_lane_volts(const View *view, const Lane *lane, SimTime time);

/* The time under the pointer in the scope, or that of an edge close by in the same lane. */
SimTime pointer_time(const View *view);
