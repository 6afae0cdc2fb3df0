#include "hosts/avr/image.h"

#include "io/limits.h"

#include <ctype.h>
#include <gelf.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool is_damaged(Error *error)
{
    return fail(error, "the ELF file is damaged or cut short");
}

/* The note's last member is a table of strings that holds only the part's name. */
static void find_part(Image *image, const char *note, size_t size)
{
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

static void read_notes(Image *image, Elf *elf)
{
    size_t names = 0;
    elf_getshdrstrndx(elf, &names);
    for (Elf_Scn *section = NULL; (section = elf_nextscn(elf, section));) {
        GElf_Shdr header;
        const char *name =
            gelf_getshdr(section, &header) ? elf_strptr(elf, names, header.sh_name) : NULL;
        const Elf_Data *data = name && strcmp(name, ".note.gnu.avr.deviceinfo") == 0
                                   ? elf_rawdata(section, NULL)
                                   : NULL;
        if (data && data->d_buf) {
            find_part(image, data->d_buf, data->d_size);
        }
    }
}

static bool read_segments(Image *image, Elf *elf, const char *bytes, size_t size, Error *error)
{
    GElf_Ehdr header;
    if (!gelf_getehdr(elf, &header)) {
        return is_damaged(error);
    }
    if (header.e_machine != EM_AVR) {
        return fail(error, "it is not built for an AVR; to run a program here, put it after --");
    }
    if (header.e_type != ET_EXEC) {
        return fail(error, "it is an object file, which has yet to be linked");
    }
    for (int i = 0; i < header.e_phnum; i++) {
        GElf_Phdr segment;
        if (!gelf_getphdr(elf, i, &segment) || segment.p_offset > size ||
            segment.p_filesz > size - segment.p_offset) {
            return is_damaged(error);
        }
        if (segment.p_type == PT_LOAD &&
            !image_store(image, segment.p_paddr, bytes + segment.p_offset, segment.p_filesz,
                         error)) {
            return false;
        }
    }
    read_notes(image, elf);
    return true;
}

bool image_read_elf(Image *image, Input *input, Error *error)
{
    if (input_size(input) > LIMIT_ELF_BYTES) {
        return fail_at(error, input_name(input), 0, "it is larger than the limit of %d bytes",
                       LIMIT_ELF_BYTES);
    }
    size_t size = (size_t)input_size(input);
    char *bytes = malloc(size);
    if (!bytes) {
        return fail(error, "out of memory");
    }
    bool good = input_read_at(input, 0, bytes, size, &size, error);
    if (good) {
        elf_version(EV_CURRENT);
        Elf *elf = elf_memory(bytes, size);
        good = read_segments(image, elf, bytes, size, error) ||
               fail_at(error, input_name(input), 0, "%s", error->text);
        elf_end(elf);
    }
    free(bytes);
    return good;
}
