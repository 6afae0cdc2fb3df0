#include "stage.h"

#include "cli/view/loader.h"
#include "render/view/keyboard.h"
#include "render/view/pointer.h"
#include "render/view/rows.h"

#include <stdio.h>
#include <string.h>

const char CLOCK_TRACE[] =
    "{\"segsim\": 1, \"chip\": \"aip16c22\", \"panel\": \"clock\", \"steps\": ["
    "{\"wait\": \"2ms\"},"
    "{\"i2c\": \"0x3F\", \"write\": \"00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 "
    "00\"},"
    "{\"i2c\": \"0x3F\", \"write\": \"00 06 DB 4F 66\"},"
    "{\"i2c\": \"0x3F\", \"write\": \"8C\"},"
    "{\"at\": \"1s\", \"i2c\": \"0x3F\", \"write\": \"00 06 CF\"},"
    "{\"at\": \"2s\", \"wait\": \"0s\"}]}";

View *stage_open_path(const char *path)
{
    View *view = view_create();
    Request request = {0};
    snprintf(request.path, sizeof request.path, "%s", path);
    view->browses = view->reopens = true;
    view_request(view, &request);
    stage_settle(view);
    return view;
}

View *stage_open(const char *trace)
{
    write_file("trace.json", trace);
    View *view = stage_open_path("trace.json");
    ck_assert_msg(view->screen == SCREEN_RUN, "%s", view->problem.text);
    return view;
}

void stage_settle(View *view)
{
    static ViewFiles files;
    Loader loader = view_loader(&files);
    while (view->wishes & WISH_OPEN) {
        view->wishes = 0;
        view_load(view, &loader);
    }
    if (view->screen == SCREEN_START && view->exhibit_count == 0) {
        view_add_exhibits(view, &loader);
    }
    view->wishes = 0;
    view_refresh(view);
}

void stage_key(View *view, const char *key)
{
    ck_assert_int_ne(action_for_key(key), ACTION_NONE);
    keyboard_press(view, key);
    stage_settle(view);
}

void stage_drag(View *view, Point from, Point to, bool measures)
{
    pointer_move(view, from);
    pointer_press(view, measures);
    pointer_move(view, to);
    pointer_release(view);
    stage_settle(view);
}

void stage_click(View *view, Point point)
{
    stage_drag(view, point, point, false);
}

const Segment *stage_segment(const View *view, const char *name)
{
    const Segment *segment = panel_find_segment(view->faces[0].panel, name);
    ck_assert_ptr_nonnull(segment);
    return segment;
}

Point stage_segment_point(const View *view, const char *name)
{
    const Face *face = &view->faces[0];
    const Mask *mask =
        picture_mask(face->picture, (size_t)(stage_segment(view, name) - face->panel->segments));
    return rect_centre(
        (Rect){face->place.x + mask->x, face->place.y + mask->y, mask->width, mask->height});
}

float stage_darkness(const View *view, const char *name)
{
    return view->faces[0].darkness[stage_segment(view, name) - view->faces[0].panel->segments];
}

void stage_enter(View *view, FieldName name, const char *text)
{
    stage_click(view, rect_centre(view->layout.fields[name]));
    keyboard_type(view, text);
    keyboard_press(view, "Return");
    stage_settle(view);
}

Point stage_item_point(const View *view, const char *label)
{
    List list = rows_menu(view);
    size_t item = 0;
    while (item < view->menu.count &&
           strncmp(view->menu.items[item].label, label, strlen(label)) != 0) {
        item++;
    }
    ck_assert_msg(item < view->menu.count, "the menu has no %s", label);
    return rect_centre(list_row_rect(&list, (int64_t)item));
}
