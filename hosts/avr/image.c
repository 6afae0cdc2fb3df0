#include "hosts/avr/image.h"

#include "io/text.h"

#include <elf.h>
#include <inttypes.h>
#include <string.h>

enum { ERASED = 0xFF, SNIFF_BYTES = 64 };
/* Past the EEPROM come the fuses, lock bits and signature, which are not simulated. */
enum { RAM_AT = 0x800000, EEPROM_AT = 0x810000, FUSES_AT = 0x820000 };

bool image_store(Image *image, uint64_t address, const void *bytes, size_t count, Error *error)
{
    if (count == 0 || address >= FUSES_AT || (address >= RAM_AT && address < EEPROM_AT)) {
        return true;
    }
    bool is_eeprom = address >= EEPROM_AT;
    size_t start = (size_t)(is_eeprom ? address - EEPROM_AT : address);
    if (start + count > (is_eeprom ? sizeof image->eeprom : sizeof image->flash)) {
        return fail(error,
                    "data at 0x%" PRIX64 " is beyond any AVR's memory; is it for another MCU?",
                    address);
    }
    memcpy((is_eeprom ? image->eeprom : image->flash) + start, bytes, count);
    size_t *end = is_eeprom ? &image->eeprom_end : &image->flash_end;
    *end = start + count > *end ? start + count : *end;
    if (!is_eeprom && start < image->flash_start) {
        image->flash_start = start;
    }
    return true;
}

bool image_read(Image *image, Input *input, Error *error)
{
    memset(image, 0, sizeof *image);
    memset(image->flash, ERASED, sizeof image->flash);
    memset(image->eeprom, ERASED, sizeof image->eeprom);
    image->flash_start = sizeof image->flash;

    char start[SNIFF_BYTES] = "";
    size_t got = 0;
    if (!input_read_at(input, 0, start, SELFMAG, &got, error)) {
        return false;
    }
    bool is_elf = strcmp(start, ELFMAG) == 0;
    text_peek(input, start, sizeof start);
    if (!is_elf && start[strspn(start, " \t\r\n")] != ':') {
        return fail_at(error, input_name(input), 0, "this is neither an ELF nor an Intel HEX file");
    }
    return (is_elf ? image_read_elf : image_read_hex)(image, input, error) &&
           (image->flash_end > 0 || fail_at(error, input_name(input), 0, "it holds no program"));
}
