#include "hosts/avr/image.h"

#include "hosts/avr/firmware/segsim_mail.h"
#include "hosts/image/image.h"

#include <ctype.h>
#include <elf.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { ERASED = 0xFF };
/* Past the EEPROM come the fuses, lock bits and signature, which are not simulated. */
enum { RAM_AT = 0x800000, EEPROM_AT = 0x810000, FUSES_AT = 0x820000 };

/* The address is in avr-gcc's one space. */
static bool store(void *context, uint64_t address, const void *bytes, size_t count, Error *error)
{
    Image *image = context;
    if (address >= FUSES_AT || (address >= RAM_AT && address < EEPROM_AT)) {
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

/* The note's last member is a table of strings that holds only the part's name. */
static void find_part(void *context, const char *name, const void *bytes, size_t size)
{
    Image *image = context;
    const char *note = bytes;
    if (strcmp(name, ".note.gnu.avr.deviceinfo") != 0) {
        return;
    }
    for (size_t at = 1; at + strlen("at") < size; at++) {
        if (!note[at - 1] && note[at] == 'a' && note[at + 1] == 't') {
            size_t length = 0;
            while (at + length < size && isalnum((unsigned char)note[at + length])) {
                length++;
            }
            snprintf(image->part, sizeof image->part, "%.*s", (int)length, note + at);
        }
    }
}

static void find_mail(void *context, const char *name, uint64_t address, uint64_t size,
                      bool is_function)
{
    Image *image = context;
    if (!is_function && size == sizeof(SegsimMail) && address > RAM_AT && address < EEPROM_AT &&
        strcmp(name, SEGSIM_MAIL_NAME) == 0) {
        image->mail_at = (size_t)(address - RAM_AT);
    }
}

bool avr_image_read(Image *image, Input *input, Error *error)
{
    memset(image, 0, sizeof *image);
    memset(image->flash, ERASED, sizeof image->flash);
    memset(image->eeprom, ERASED, sizeof image->eeprom);
    image->flash_start = sizeof image->flash;
    const ImageSink sink = {image, EM_AVR, "an AVR", store, find_part, find_mail};
    return image_read(input, &sink, error) &&
           (image->flash_end > 0 || fail_at(error, input_name(input), 0, "it holds no program"));
}
