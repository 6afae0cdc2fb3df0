/* SVG artwork. */

#include "paneling.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    read_as_panel(data, size);
    return 0;
}
