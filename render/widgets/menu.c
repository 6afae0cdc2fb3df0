#include "render/widgets/menu.h"

#include "io/grow.h"
#include "io/utf8.h"

#include <stdlib.h>
#include <string.h>

void menu_open(Menu *menu, const char *title, Rect anchor)
{
    menu_close(menu);
    *menu = (Menu){.open = true, .title = title, .anchor = anchor, .chosen = NO_ITEM};
}

void menu_close(Menu *menu)
{
    for (size_t i = 0; i < menu->count; i++) {
        free(menu->items[i].label);
    }
    free(menu->items);
    *menu = (Menu){0};
}

void menu_add(Menu *menu, int kind, int number, const char *label, const char *detail,
              const char *value)
{
    enum { NULLS = 3 };
    MenuItem *items = grow_array(menu->items, &menu->capacity, menu->count + 1, sizeof *items);
    if (!items) {
        return;
    }
    menu->items = items;
    MenuItem item = {.kind = kind, .number = number};
    item.label = malloc(strlen(label) + strlen(detail) + strlen(value) + NULLS);
    if (item.label) {
        item.detail = stpcpy(item.label, label) + 1;
        item.value = stpcpy(item.detail, detail) + 1;
        stpcpy(item.value, value);
        utf8_make_printable(item.label);
        utf8_make_printable(item.detail);
        menu->items[menu->count++] = item;
    }
}
