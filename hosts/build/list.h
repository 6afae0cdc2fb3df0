#pragma once

/* A list of strings that it owns, ending with NULL as an argument list does. Zero it to start. */

#include "sim/macros.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct {
    char **items;
    size_t count;
} List;

/* Returns the new item. Aborts when memory runs out. */
char *list_add(List *list, const char *format, ...) PRINTF_LIKE(2, 3);
char *list_add_formatted(List *list, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
/* Splits `text`, which may be NULL, as the shell splits a variable. */
void list_add_words(List *list, const char *text);
void list_extend(List *list, const List *more);
bool list_has(const List *list, const char *item);
void list_add_once(List *list, const char *item);
void list_free(List *list);
