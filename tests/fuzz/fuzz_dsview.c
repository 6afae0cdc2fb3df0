/* The members of a DSView session. */

#include "capturing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    read_as_zipped_capture(data, size);
    return 0;
}
