#pragma once

/* The parts of a frame, a file each. */

#include "render/draw/painter.h"

void paint_toolbar(const Painter *painter);
void paint_transport(const Painter *painter);
void paint_buttons(const Painter *painter);

void paint_face(const Painter *painter, const Face *face);
void paint_glass(const Painter *painter);
void paint_chip(const Painter *painter);
void paint_scope(const Painter *painter);
void paint_lanes(const Painter *painter);
void paint_decoded(const Painter *painter);
void paint_findings(const Painter *painter);
void paint_traffic(const Painter *painter);
void paint_console(const Painter *painter);
void paint_form(const Painter *painter);
void paint_fields(const Painter *painter);
void paint_menu(const Painter *painter);

/* Any screen but SCREEN_RUN. */
void paint_screen(const Painter *painter);
void paint_help(const Painter *painter);
void paint_tip(const Painter *painter);
void paint_toast(const Painter *painter);
