#pragma once

#include <stddef.h>

/* The array, perhaps moved, with room for at least `needed` items, which is more than 0. If memory
 * has run out it returns NULL, and the array stays as it was. */
void *grow_array(void *items, size_t *capacity, size_t needed, size_t item_size);
