/* An oscilloscope's CSV, and other tables of volts. */

#include "capturing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    read_as_capture(data, size, NULL);
    return 0;
}
