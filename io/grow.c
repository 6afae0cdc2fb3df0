#include "io/grow.h"

#include <stdint.h>
#include <stdlib.h>

void *grow_array(void *items, size_t *capacity, size_t needed, size_t item_size)
{
    enum { LEAST_SPARE = 8 };
    if (needed <= *capacity) {
        return items;
    }
    if (needed > SIZE_MAX / 2 / item_size) {
        return NULL;
    }
    size_t room = needed + needed / 2 + LEAST_SPARE;
    items = realloc(items, room * item_size);
    *capacity = items ? room : *capacity;
    return items;
}
