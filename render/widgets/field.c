#include "render/widgets/field.h"

#include "io/utf8.h"

#include <string.h>

static void erase(Field *field, size_t from, size_t to)
{
    memmove(field->text + from, field->text + to, strlen(field->text + to) + 1);
    field->cursor = from;
}

void field_set(Field *field, const char *text, bool selected)
{
    Field fresh = {0};
    field_insert(&fresh, text);
    *field = fresh;
    field->all_selected = selected && *field->text;
}

void field_insert(Field *field, const char *text)
{
    if (field->all_selected) {
        *field = (Field){0};
    }
    size_t length = strlen(field->text);
    while (*text && *text != '\n' && *text != '\r') {
        uint32_t code_point = 0;
        size_t size = utf8_decode(text, &code_point);
        if (length + size >= sizeof field->text) {
            return;
        }
        if (size > 0 && utf8_is_printable(code_point)) {
            char *at = field->text + field->cursor;
            memmove(at + size, at, length - field->cursor + 1);
            memcpy(at, text, size);
            field->cursor += size;
            length += size;
        }
        text += size > 0 ? size : 1;
    }
}

static bool continues_a_character(char byte)
{
    return (byte & 0xC0) == 0x80;
}

static size_t neighbour(const Field *field, bool forward)
{
    size_t at = field->cursor;
    if (forward ? !field->text[at] : at == 0) {
        return at;
    }
    do {
        at = forward ? at + 1 : at - 1;
    } while (continues_a_character(field->text[at]));
    return at;
}

bool field_key(Field *field, const char *key)
{
    size_t end = strlen(field->text);
    size_t before = field->all_selected ? 0 : neighbour(field, false);
    size_t after = field->all_selected ? end : neighbour(field, true);
    bool selects = strcmp(key, "Ctrl+A") == 0;
    if (strcmp(key, "Left") == 0 || strcmp(key, "Right") == 0) {
        field->cursor = *key == 'L' ? before : after;
    } else if (strcmp(key, "Home") == 0 || strcmp(key, "End") == 0 || selects) {
        field->cursor = *key == 'H' ? 0 : end;
    } else if (strcmp(key, "Backspace") == 0) {
        erase(field, before, field->all_selected ? end : field->cursor);
    } else if (strcmp(key, "Delete") == 0) {
        erase(field, field->all_selected ? 0 : field->cursor, after);
    } else {
        return false;
    }
    field->all_selected = selects;
    return true;
}
