#include "render/view/keyboard.h"

#include "render/view/form.h"
#include "render/view/menus.h"
#include "render/view/rows.h"
#include "render/view/teaching.h"

#include <string.h>

static bool is_knob(FieldName name)
{
    return name >= 0 && name < FIELD_FILTER;
}

void keyboard_leave_field(View *view)
{
    FieldName name = view->focus;
    view->focus = NO_FIELD;
    if (is_knob(name) && strcmp(view->field.text, form_value(view, name)) != 0) {
        view_turn_knob(view, (Knob)name, view->field.text);
    }
}

void keyboard_enter_field(View *view, FieldName name)
{
    if (name == view->focus) {
        view->field.all_selected = false;
        return;
    }
    keyboard_leave_field(view);
    if (is_knob(name) && !view_has_knob(view, (Knob)name)) {
        return;
    }
    if (is_knob(name) && knob_has_menu((Knob)name)) {
        menus_offer_knob(view, (Knob)name, view->layout.fields[name]);
    } else {
        view_focus(view, name, form_value(view, name));
    }
}

static void text_changed(View *view)
{
    if (view->focus == FIELD_PATH) {
        menus_path_changed(view);
    } else if (view->focus == FIELD_FILTER && strcmp(view->traffic.filter, view->field.text) != 0) {
        memcpy(view->traffic.filter, view->field.text, sizeof view->traffic.filter);
        view_refilter(view);
    }
}

void keyboard_type(View *view, const char *text)
{
    if (view->focus != NO_FIELD) {
        /* A whole path that is pasted does not belong under the folder that is listed. */
        view->field.all_selected |= view->focus == FIELD_PATH && text[0] == '/' && text[1];
        field_insert(&view->field, text);
        text_changed(view);
    }
}

static void submit(View *view)
{
    Field typed = view->field;
    if (view->focus == FIELD_PATH) {
        menus_take_path(view, typed.text);
    } else if (view->focus == FIELD_LABEL) {
        teaching_label(view, typed.text);
    } else if (view->focus == FIELD_CONSOLE) {
        const Feed *feed = &view->session->feed;
        feed->type(feed->context, typed.text);
        feed->type(feed->context, "\n");
        view_focus(view, FIELD_CONSOLE, "");
        view->console_scroll = INT64_MAX;
    } else {
        keyboard_leave_field(view);
    }
}

static bool is_enter(const char *key)
{
    return strcmp(key, "Return") == 0 || strcmp(key, "Keypad Enter") == 0;
}

static bool menu_takes(View *view, const char *key)
{
    Menu *menu = &view->menu;
    int step = (strcmp(key, "Down") == 0) - (strcmp(key, "Up") == 0);
    int64_t count = (int64_t)menu->count;
    if (step != 0 && count > 0) {
        menu->chosen =
            menu->chosen == NO_ITEM && step < 0 ? count - 1 : (menu->chosen + step + count) % count;
        menu->scroll = list_top_showing(rows_menu(view), menu->chosen);
    } else if (strcmp(key, "Escape") == 0) {
        menus_close(view);
    } else if (is_enter(key) && menu->chosen != NO_ITEM) {
        action_perform(view, menus_pick(view, (size_t)menu->chosen));
    } else {
        return false;
    }
    return true;
}

static void go_to_next_knob(View *view)
{
    FieldName name = view->focus;
    do {
        name = name + 1 == FIELD_FILTER ? 0 : name + 1;
    } while (knob_has_menu((Knob)name) || !view_has_knob(view, (Knob)name));
    keyboard_enter_field(view, name);
}

static bool field_takes(View *view, const char *key)
{
    if (field_key(&view->field, key)) {
        text_changed(view);
    } else if (is_enter(key)) {
        submit(view);
    } else if (strcmp(key, "Escape") == 0) {
        view->focus = NO_FIELD;
    } else if (strcmp(key, "Tab") == 0 && is_knob(view->focus)) {
        go_to_next_knob(view);
    } else {
        /* A letter comes as text. A chord, or a step between readings, is still an action. */
        return strncmp(key, "Ctrl+", strlen("Ctrl+")) != 0 &&
               strncmp(key, "Page", strlen("Page")) != 0;
    }
    return true;
}

void keyboard_press(View *view, const char *key)
{
    if ((view->menu.open && menu_takes(view, key)) ||
        (view->focus != NO_FIELD && field_takes(view, key))) {
        return;
    }
    Action action = action_for_key(key);
    if (view->menu.open && action != ACTION_NONE && action != ACTION_PRINT_STATE &&
        action != ACTION_SCREENSHOT) {
        menus_close(view);
    }
    action_perform(view, action);
}
