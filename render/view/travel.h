#pragma once

/* Moving in time: the playhead, and the stretch that the scope shows. */

#include "render/view/view.h"

enum { SLOWEST_SPEED = -9, FASTEST_SPEED = 6 };

/* ---- The playhead. The scope and the traffic list follow it. ---- */

SimTime travel_clamp(const View *view, SimTime time);
/* Pauses there. */
void travel_to(View *view, SimTime time);
/* These zoom the scope on what they go to. */
void travel_to_transfer(View *view, int64_t index);
void travel_to_word(View *view, int64_t index);
void travel_to_write(View *view, const RamWrite *write);
void travel_to_finding(View *view, size_t index);

void travel_step_edge(View *view, bool forward);
void travel_step_transfer(View *view, bool forward);
/* To where the glass has had time to show it. */
void travel_step_reading(View *view, bool forward);

double travel_speed(const View *view);
/* While playing: `seconds` of the user's time have passed. A live feed is pumped to keep up.
 * Returns false if nothing has changed, as when a live feed has fallen silent. */
bool travel_play(View *view, double seconds);

/* ---- The scope ---- */

/* Kept within the run. */
void travel_show(View *view, SimTime from, SimTime span);
void travel_centre(View *view, SimTime time, SimTime span);
/* `anchor` stays where it is on the screen. */
void travel_zoom(View *view, double factor, SimTime anchor);
void travel_zoom_all(View *view);
/* For a run just opened: the frames up to the playhead, or, if the display is off, all the
 * traffic, with the playhead at its end. */
void travel_zoom_first(View *view);
bool travel_shows(const View *view, SimTime time);
bool travel_shows_all(const View *view);
/* A few frames of the scan. */
SimTime travel_frames_span(const View *view);

/* Between times and pixels. Far outside the plot, x is clamped. */
SimTime scope_time(const View *view, int x);
int scope_x(const View *view, SimTime time);
SimTime timeline_time(const View *view, int x);
int timeline_x(const View *view, SimTime time);
