#pragma once

/* A list to pick from, which floats above the rest. */

#include "render/widgets/geometry.h"

#include <stddef.h>
#include <stdint.h>

typedef struct {
    char *label, *detail, *value; /* one allocation */
    int kind, number;             /* what picking it does, in its owner's terms */
} MenuItem;

enum { NO_ITEM = -1 };

/* Zeroed, it is closed. */
typedef struct {
    bool open;
    const char *title; /* NULL for one that hangs from `anchor` */
    Rect anchor;
    MenuItem *items;
    size_t count, capacity;
    int64_t chosen, scroll;
} Menu;

/* Empty, whatever it held. */
void menu_open(Menu *menu, const char *title, Rect anchor);
void menu_close(Menu *menu);
/* Copies the strings. If memory runs out, the item is left out. */
void menu_add(Menu *menu, int kind, int number, const char *label, const char *detail,
              const char *value);
