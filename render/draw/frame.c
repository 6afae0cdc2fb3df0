#include "render/draw/frame.h"

#include "render/draw/parts.h"

void frame_draw(const Canvas *canvas, Type *type, const View *view)
{
    const Painter painter = {*canvas, type, view, &view->layout, hit_hovered(view)};
    type_set_scale(type, view->scale);
    canvas_fill(canvas, canvas->clip, INK_BACKGROUND);
    paint_toolbar(&painter);
    if (view->screen == SCREEN_RUN) {
        paint_glass(&painter);
        if (!view->large_glass) {
            if (!view->shows_board) {
                paint_chip(&painter);
            }
            paint_scope(&painter);
        }
        paint_findings(&painter);
        paint_traffic(&painter);
        paint_console(&painter);
        paint_transport(&painter);
    } else {
        paint_screen(&painter);
    }
    paint_form(&painter);
    paint_buttons(&painter);
    paint_fields(&painter);
    paint_menu(&painter);
    if (view->help) {
        paint_help(&painter);
    }
    paint_tip(&painter);
    paint_toast(&painter);
}
