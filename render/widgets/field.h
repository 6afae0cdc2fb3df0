#pragma once

/* One line of UTF-8 being typed. */

#include <stdbool.h>
#include <stddef.h>

enum { FIELD_TEXT = 1024 };

typedef struct {
    char text[FIELD_TEXT];
    size_t cursor;     /* in bytes, and always between characters */
    bool all_selected; /* so that typing replaces it */
} Field;

void field_set(Field *field, const char *text, bool selected);
/* Typed or pasted. Only the first line is taken, and what does not fit is left out. */
void field_insert(Field *field, const char *text);
/* Left, Right, Home, End, Backspace, Delete or Ctrl+A. Returns false for any other key. */
bool field_key(Field *field, const char *key);
