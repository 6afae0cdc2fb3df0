#include "hosts/sketch/list.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *list_add(List *list, const char *format, ...)
{
    char *item = NULL;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&item, format, arguments);
    va_end(arguments);
    char **items = realloc(list->items, (list->count + 2) * sizeof *items);
    if (length < 0 || !items) {
        abort();
    }
    items[list->count++] = item;
    items[list->count] = NULL;
    list->items = items;
    return item;
}

void list_extend(List *list, const List *more)
{
    for (size_t i = 0; i < more->count; i++) {
        list_add(list, "%s", more->items[i]);
    }
}

bool list_has(const List *list, const char *item)
{
    for (size_t i = 0; i < list->count; i++) {
        if (strcmp(list->items[i], item) == 0) {
            return true;
        }
    }
    return false;
}

void list_free(List *list)
{
    for (size_t i = 0; i < list->count; i++) {
        free(list->items[i]);
    }
    free(list->items);
    *list = (List){0};
}
