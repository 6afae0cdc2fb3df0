#include "hosts/image/image.h"

#include "io/limits.h"

#include <gelf.h>
#include <stdlib.h>

static bool is_damaged(Error *error)
{
    return fail(error, "the ELF file is damaged or cut short");
}

static void read_symbols(const ImageSink *sink, Elf *elf, Elf_Data *table, size_t names)
{
    GElf_Sym symbol;
    for (int i = 0; gelf_getsym(table, i, &symbol); i++) {
        const char *name = elf_strptr(elf, names, symbol.st_name);
        if (name && *name && symbol.st_shndx != SHN_UNDEF) {
            sink->symbol(sink->context, name, symbol.st_value, symbol.st_size,
                         GELF_ST_TYPE(symbol.st_info) == STT_FUNC);
        }
    }
}

static void read_sections(const ImageSink *sink, Elf *elf)
{
    size_t names = 0;
    elf_getshdrstrndx(elf, &names);
    for (Elf_Scn *section = NULL; (section = elf_nextscn(elf, section));) {
        GElf_Shdr header;
        const char *name =
            gelf_getshdr(section, &header) ? elf_strptr(elf, names, header.sh_name) : NULL;
        Elf_Data *data = name ? elf_getdata(section, NULL) : NULL;
        if (data && data->d_buf && sink->section) {
            sink->section(sink->context, name, data->d_buf, data->d_size);
        }
        if (data && data->d_buf && sink->symbol && header.sh_type == SHT_SYMTAB) {
            read_symbols(sink, elf, data, header.sh_link);
        }
    }
}

/* A linker may load the file's own headers too, ahead of the first section. A programmer does not.
 */
static size_t leading_bytes(Elf *elf, const GElf_Phdr *segment)
{
    size_t least = segment->p_filesz;
    bool has_sections = false;
    for (Elf_Scn *section = NULL;
         segment->p_offset == 0 && (section = elf_nextscn(elf, section));) {
        GElf_Shdr header;
        if (gelf_getshdr(section, &header) && header.sh_flags & SHF_ALLOC) {
            has_sections = true;
            bool is_earlier = header.sh_type != SHT_NOBITS && header.sh_offset < least;
            least = is_earlier && header.sh_size > 0 ? header.sh_offset : least;
        }
    }
    return has_sections ? least : 0;
}

static bool read_segments(const ImageSink *sink, Elf *elf, const char *bytes, size_t size,
                          Error *error)
{
    GElf_Ehdr header;
    if (!gelf_getehdr(elf, &header)) {
        return is_damaged(error);
    }
    if (header.e_machine != sink->machine) {
        return fail(error, "it is not built for %s; to run a program here, put it after --",
                    sink->title);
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
        size_t skipped =
            segment.p_type == PT_LOAD ? leading_bytes(elf, &segment) : segment.p_filesz;
        if (skipped < segment.p_filesz &&
            !sink->store(sink->context, segment.p_paddr + skipped,
                         bytes + segment.p_offset + skipped, segment.p_filesz - skipped, error)) {
            return false;
        }
    }
    if (header.e_shoff > size ||
        (size_t)header.e_shnum * header.e_shentsize > size - header.e_shoff) {
        return is_damaged(error);
    }
    read_sections(sink, elf);
    return true;
}

bool image_read_elf(Input *input, const ImageSink *sink, Error *error)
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
        good = read_segments(sink, elf, bytes, size, error) ||
               fail_at(error, input_name(input), 0, "%s", error->text);
        elf_end(elf);
    }
    free(bytes);
    return good;
}
