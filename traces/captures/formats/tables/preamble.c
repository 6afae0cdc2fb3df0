#include "traces/captures/formats/tables/preamble.h"

#include <string.h>

void names_add(Names *names, const char *name)
{
    size_t size = strlen(name) + 1;
    if (size <= sizeof names->text - names->size) {
        memcpy(names->text + names->size, name, size);
        names->size += size;
        names->count++;
    }
}

const char *names_at(const Names *names, size_t index)
{
    if (index >= names->count) {
        return "";
    }
    const char *name = names->text;
    while (index-- > 0) {
        name += strlen(name) + 1;
    }
    return name;
}

void names_from_row(Names *names, const CsvRow *row)
{
    names->size = names->count = 0;
    for (size_t i = 0; i < row->count; i++) {
        names_add(names, row->cells[i]);
    }
}
