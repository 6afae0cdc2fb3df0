/* A Cortex-M's ELF, Intel HEX and raw files. */

#include "fuzz.h"
#include "hosts/arm/parts/program.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static Program program;
    Error error;
    Part part;
    REQUIRE(part_find("py32f002a", &part, &error));
    Input *input = input_from_memory("fuzz", data, size, &error);
    if (program_read(&program, &part, input, &error)) {
        REQUIRE(program.start >= FLASH_AT && program.end <= FLASH_AT + part.flash_bytes);
        uint32_t entry = word_at(program_memory(&program, program.start + 4, 4));
        REQUIRE(program_memory(&program, entry, 1) && program_place(&program, entry).text[0]);
    }
    program_free(&program);
    input_close(input);
    return 0;
}
