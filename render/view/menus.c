#include "render/view/menus.h"

#include "io/path.h"
#include "panels/panel_file.h"
#include "render/view/teaching.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef enum { ITEM_ACTION, ITEM_KNOB, ITEM_FAMILY, ITEM_PANEL_FILE, ITEM_PATH } ItemKind;

enum { MOST_FILES = 5000 };

void menus_close(View *view)
{
    menu_close(&view->menu);
    view->focus = view->focus == FIELD_PATH ? NO_FIELD : view->focus;
}

static void add_action(View *view, Action action, const char *detail)
{
    if (action_enabled(view, action)) {
        menu_add(&view->menu, ITEM_ACTION, (int)action, action_label(view, action), detail, "");
    }
}

void menus_offer_recent(View *view)
{
    menu_open(&view->menu, NULL, view->layout.buttons[ACTION_RECENT]);
    view->errand = ERRAND_OPEN;
    for (size_t i = 0; i < view->settings.recent_count; i++) {
        const char *path = view->settings.recent[i];
        Text folder = text_of("%.*s", (int)(path_name(path) - path), path);
        menu_add(&view->menu, ITEM_PATH, 0, path_name(path), folder.text, path);
    }
    add_action(view, ACTION_EXAMPLES, "One for each family of chips");
    add_action(view, ACTION_OPEN, "A capture, a trace, a panel or firmware");
}

void menus_offer_sharing(View *view)
{
    menu_open(&view->menu, NULL, view->layout.buttons[ACTION_SHARE]);
    add_action(view, ACTION_SCREENSHOT, "The window, as a PNG");
    add_action(view, ACTION_FILM, "The glass between the cursors, or all along, as a GIF");
    add_action(view, ACTION_COPY_COMMAND, "The command line that shows the same");
}

/* ---- Knobs ---- */

static void add_chip(View *view, const ChipModel *model, const char *detail)
{
    menu_add(&view->menu, ITEM_KNOB, KNOB_CHIP, model->title, detail, model->name);
}

static void add_chips(View *view)
{
    const Identified *identified =
        view->screen == SCREEN_RUN ? &view->session->run->identified : NULL;
    if (identified && identified->chip) {
        add_chip(view, identified->chip, "Explains the traffic best");
        for (size_t i = 0; i < identified->also_count; i++) {
            add_chip(view, identified->also[i], "Fits the traffic as well");
        }
    }
    for (size_t i = 0; i < chip_family_count(); i++) {
        const ChipFamily *family = chip_family_at(i);
        menu_add(&view->menu, ITEM_FAMILY, (int)i,
                 text_of("%s family ›", family->parts->title).text, family_relatives(family).text,
                 "");
    }
}

static void add_panels(View *view)
{
    menu_add(&view->menu, ITEM_PANEL_FILE, 0, "From a file…",
             "A pin table, SVG artwork or a JSON panel", "");
    add_action(view, ACTION_LABEL, "From what the real display reads");
    for (size_t i = 0; i < panel_builtin_count(); i++) {
        const BuiltinPanel *panel = panel_builtin_at(i);
        menu_add(&view->menu, ITEM_KNOB, KNOB_PANEL, panel->name,
                 text_of("Made for the %s", chip_model_named(panel->chip)->title).text,
                 panel->name);
    }
}

void menus_offer_knob(View *view, Knob knob, Rect anchor)
{
    menu_open(&view->menu, NULL, anchor);
    if (knob == KNOB_CHIP) {
        add_chips(view);
    } else if (knob == KNOB_PANEL) {
        add_panels(view);
    } else {
        const ChipPackage *packages = view->board.chips[0].model->packages;
        for (const ChipPackage *each = packages; each < packages + MAX_PACKAGES && each->name;
             each++) {
            menu_add(&view->menu, ITEM_KNOB, KNOB_PACKAGE, each->name,
                     text_of("SEG%u to SEG%u", each->first_seg, each->seg_count - 1).text,
                     each->name);
        }
    }
    if (view->request.knobs[knob][0]) {
        menu_add(&view->menu, ITEM_KNOB, (int)knob, "As it was", "", "");
    }
}

/* ---- Files ---- */

/* Folders, whose number is 0, come first. */
static int compare_items(const void *first, const void *second)
{
    const MenuItem *a = first;
    const MenuItem *b = second;
    return a->number != b->number ? a->number - b->number : strcasecmp(a->label, b->label);
}

void menus_path_changed(View *view)
{
    static const char *const titles[] = {[ERRAND_OPEN] =
                                             "Open a capture, a trace, a panel or firmware",
                                         [ERRAND_PANEL] = "Choose a panel",
                                         [ERRAND_SAVE_PANEL] = "Save the panel as"};
    const char *typed = view->field.text;
    const char *start = view->errand == ERRAND_SAVE_PANEL ? "" : path_name(typed);
    char path[MAX_PATH_TEXT];
    Menu *menu = &view->menu;
    menu_open(menu, titles[view->errand], (Rect){0});
    path_beside(typed, ".", path);
    DIR *folder = opendir(path);
    if (!folder) {
        return;
    }
    for (const struct dirent *entry; menu->count < MOST_FILES && (entry = readdir(folder));) {
        const char *name = entry->d_name;
        bool hidden =
            strcmp(name, ".") == 0 || (*name == '.' && *start != '.' && strcmp(name, "..") != 0);
        if (!hidden && strncasecmp(name, start, strlen(start)) == 0) {
            path_beside(typed, name, path);
            bool is_file = !path_is_folder(path);
            menu_add(menu, ITEM_PATH, is_file, text_of("%s%s", name, is_file ? "" : "/").text, "",
                     path);
        }
    }
    closedir(folder);
    if (menu->count > 0) {
        qsort(menu->items, menu->count, sizeof *menu->items, compare_items);
    }
}

static void list_folder(View *view, const char *folder)
{
    char absolute[MAX_PATH_TEXT];
    bool found = realpath(folder, absolute) != NULL;
    view_focus(view, FIELD_PATH,
               text_of("%s/%s",
                       !found        ? "."
                       : absolute[1] ? absolute
                                     : "",
                       view->errand == ERRAND_SAVE_PANEL ? "panel.json" : "")
                   .text);
    menus_path_changed(view);
}

void menus_browse(View *view)
{
    char folder[MAX_PATH_TEXT];
    path_beside(request_is_file(&view->request) ? view->request.path : NULL, ".", folder);
    list_folder(view, folder);
}

void menus_take_path(View *view, const char *path)
{
    if (path_is_folder(path) && view->focus == FIELD_PATH) {
        list_folder(view, path);
        return;
    }
    if (view->errand == ERRAND_OPEN) {
        view_open_path(view, path);
    } else if (view->errand == ERRAND_PANEL) {
        view_turn_knob(view, KNOB_PANEL, path);
    } else if (!action_enabled(view, ACTION_SAVE_PANEL) ||
               !teaching_save(view, path, &view->toast)) {
        return;
    }
    menus_close(view);
}

Action menus_pick(View *view, size_t item)
{
    MenuItem picked = view->menu.items[item];
    Rect anchor = view->menu.anchor;
    char value[MAX_PATH_TEXT];
    snprintf(value, sizeof value, "%s", picked.value);
    if (picked.kind == ITEM_PATH) {
        menus_take_path(view, value);
        return ACTION_NONE;
    }
    menus_close(view);
    if (picked.kind == ITEM_KNOB) {
        if (picked.number == KNOB_PACKAGE) {
            /* A package belongs to one chip, which is no longer left to be identified. */
            snprintf(view->request.knobs[KNOB_CHIP], KNOB_TEXT, "%s",
                     view->board.chips[0].model->name);
        }
        view_turn_knob(view, (Knob)picked.number, value);
    } else if (picked.kind == ITEM_FAMILY) {
        const ChipFamily *family = chip_family_at((size_t)picked.number);
        menu_open(&view->menu, NULL, anchor);
        for (size_t i = 0; i < family->part_count; i++) {
            add_chip(view, &family->parts[i], family->parts[i].summary);
        }
    } else if (picked.kind == ITEM_PANEL_FILE) {
        view->errand = ERRAND_PANEL;
        view->wishes |= WISH_DIALOG;
    }
    return picked.kind == ITEM_ACTION ? (Action)picked.number : ACTION_NONE;
}
