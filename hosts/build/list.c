#include "hosts/build/list.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *list_add_formatted(List *list, const char *format, va_list arguments)
{
    char *item = NULL;
    int length = vasprintf(&item, format, arguments);
    char **items = realloc(list->items, (list->count + 2) * sizeof *items);
    if (length < 0 || !items) {
        abort();
    }
    items[list->count++] = item;
    items[list->count] = NULL;
    list->items = items;
    return item;
}

char *list_add(List *list, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *item = list_add_formatted(list, format, arguments);
    va_end(arguments);
    return item;
}

void list_add_words(List *list, const char *text)
{
    static const char spaces[] = " \t\n";
    while (text && *(text += strspn(text, spaces))) {
        text += strlen(list_add(list, "%.*s", (int)strcspn(text, spaces), text));
    }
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

void list_add_once(List *list, const char *item)
{
    if (!list_has(list, item)) {
        list_add(list, "%s", item);
    }
}

void list_free(List *list)
{
    for (size_t i = 0; i < list->count; i++) {
        free(list->items[i]);
    }
    free(list->items);
    *list = (List){0};
}
