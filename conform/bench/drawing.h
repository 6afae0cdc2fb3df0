#pragma once

/* Starting a driver, and having it draw: by pixels if it can, else by RAM writes, else by printing.
 */

#include "conform/bench/printing.h"

/* Takes the panel from the duty and the shared pins, as the driver has set them. */
bool bench_find_panel(Bench *bench);
/* init and flush; then clear, if that has not left the panel blank. */
bool bench_start(Bench *bench);
/* The same calls as that made, after another boot. */
bool bench_start_again(Bench *bench);
/* As bench_start(), for a panel that is already known. init may bring back the last picture. */
bool bench_restart(Bench *bench);
/* Power, a pause and a boot, then bench_start(). */
bool bench_begin(Bench *bench, Conditions conditions);
/* bench_begin() as usual, and bench_show_sample(). Notes the look that later ones must match. */
bool bench_baseline(Bench *bench);

/* ---- For a driver that has pixels ---- */

bool bench_set_pixel(Bench *bench, Spot spot, bool on);
/* Sets every pixel of the picture, and flushes. */
bool bench_draw(Bench *bench, const Picture *picture);

/* ---- For any driver ---- */

/* Does nothing for one that only prints, and has no clear. */
bool bench_clear(Bench *bench);

/* These flush. */
bool bench_draw_sample(Bench *bench);
bool bench_draw_all(Bench *bench);
bool bench_draw_ends(Bench *bench);
/* The least change to what is there. */
bool bench_edit(Bench *bench);

/* The glass shows what was drawn or printed. */
bool expect_picture(Bench *bench);
/* Draws the sample picture, and expects it. */
bool bench_show_sample(Bench *bench);
