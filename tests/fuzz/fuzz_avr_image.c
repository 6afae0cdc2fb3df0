/* ELF and Intel HEX files. */

#include "fuzz.h"
#include "hosts/avr/image.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static Image image;
    Error error;
    Input *input = input_from_memory("fuzz", data, size, &error);
    if (avr_image_read(&image, input, &error)) {
        REQUIRE(image.flash_start < image.flash_end && image.flash_end <= MAX_FLASH_BYTES);
    }
    input_close(input);
    return 0;
}
