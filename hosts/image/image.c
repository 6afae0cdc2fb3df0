#include "hosts/image/image.h"

#include "io/text.h"

#include <elf.h>
#include <string.h>

enum { SNIFF_BYTES = 64 };

ImageFormat image_format(Input *input)
{
    char start[SNIFF_BYTES] = "";
    size_t got = 0;
    Error ignored;
    if (input_read_at(input, 0, start, SELFMAG, &got, &ignored) && strcmp(start, ELFMAG) == 0) {
        return IMAGE_ELF;
    }
    text_peek(input, start, sizeof start);
    return start[strspn(start, " \t\r\n")] == ':' ? IMAGE_HEX : IMAGE_UNKNOWN;
}

bool image_read(Input *input, const ImageSink *sink, Error *error)
{
    ImageFormat format = image_format(input);
    if (format == IMAGE_UNKNOWN) {
        return fail_at(error, input_name(input), 0, "this is neither an ELF nor an Intel HEX file");
    }
    return (format == IMAGE_ELF ? image_read_elf : image_read_hex)(input, sink, error);
}
