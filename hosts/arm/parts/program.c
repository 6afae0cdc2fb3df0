#include "hosts/arm/parts/program.h"

#include "hosts/image/image.h"
#include "io/grow.h"
#include "io/path.h"

#include <ctype.h>
#include <elf.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ERASED = 0xFF, VECTOR_BYTES = 8, MAX_SYMBOLS = 1 << 17, DECIMAL = 10 };

static bool lies_in(uint64_t address, uint64_t size, uint32_t base, uint32_t length)
{
    return address >= base && address - base <= length && size <= length - (address - base);
}

uint8_t *program_memory(Program *program, uint32_t address, uint32_t size)
{
    if (lies_in(address, size, RAM_AT, program->part.ram_bytes)) {
        return program->ram + (address - RAM_AT);
    }
    if (lies_in(address & ~FLASH_AT, size, 0, program->part.flash_bytes)) {
        return program->flash + (address & ~FLASH_AT);
    }
    return lies_in(address, size, FACTORY_AT, FACTORY_BYTES)
               ? program->factory + (address - FACTORY_AT)
               : NULL;
}

/* ---- Symbols ---- */

/* "_ZN3Lcd5writeEh" is Lcd::write. Anything more elaborate stays as it is. */
static bool demangle(const char *name, char text[MAX_SYMBOL_TEXT])
{
    if (strncmp(name, "_Z", 2) != 0) {
        return false;
    }
    const char *at = name + 2;
    bool is_nested = *at == 'N';
    size_t used = 0;
    at += strspn(at, "NKL");
    while (isdigit((unsigned char)*at) && (is_nested || used == 0)) {
        char *end = NULL;
        size_t length = strtoul(at, &end, DECIMAL);
        if (length > strlen(end) || used + length + strlen("::") >= MAX_SYMBOL_TEXT) {
            return false;
        }
        used += (size_t)snprintf(text + used, MAX_SYMBOL_TEXT - used, "%s%.*s", used ? "::" : "",
                                 (int)length, end);
        at = end + length;
    }
    return used > 0 && (!is_nested || *at == 'E');
}

static void keep_symbol(void *context, const char *name, uint64_t address, uint64_t size,
                        bool is_function)
{
    Program *program = context;
    Symbol *symbols = is_function && program->symbol_count < MAX_SYMBOLS
                          ? grow_array(program->symbols, &program->symbol_room,
                                       program->symbol_count + 1, sizeof *symbols)
                          : NULL;
    if (!symbols) {
        return;
    }
    program->symbols = symbols;
    Symbol *symbol = &program->symbols[program->symbol_count++];
    *symbol = (Symbol){.address = (uint32_t)address & ~1U, .size = (uint32_t)size};
    if (!demangle(name, symbol->name)) {
        snprintf(symbol->name, sizeof symbol->name, "%s", name);
    }
    for (char *at = symbol->name; *at; at++) {
        *at = isgraph((unsigned char)*at) ? *at : '?';
    }
}

const Symbol *program_function(const Program *program, uint32_t address)
{
    /* Assembly often gives no size. */
    enum { UNSIZED_REACH = 256 };
    const Symbol *best = NULL;
    for (size_t i = 0; i < program->symbol_count; i++) {
        const Symbol *symbol = &program->symbols[i];
        if (address - symbol->address >= (symbol->size ? symbol->size : UNSIZED_REACH)) {
            continue;
        }
        /* Every unused vector is an alias of Default_Handler. */
        if (!best || symbol->address > best->address ||
            (symbol->address == best->address && strcmp(symbol->name, "Default_Handler") == 0)) {
            best = symbol;
        }
    }
    return best;
}

Place program_place(const Program *program, uint32_t address)
{
    Place place;
    const Symbol *function = program_function(program, address);
    snprintf(place.text, sizeof place.text, "%s%s0x%08" PRIX32, function ? function->name : "",
             function ? "() at " : "", address);
    return place;
}

/* ---- Loading ---- */

static bool refuse_place(const Part *part, uint64_t address, uint64_t count, Error *error)
{
    uint64_t offset = address & ~(uint64_t)FLASH_AT;
    if (offset < FLASH_AT) {
        return fail(error,
                    "it does not fit in the %s, which has %" PRIu32
                    " KiB of flash: it goes on to 0x%08" PRIX64,
                    part->title, part->flash_bytes / KIB, address + count - 1);
    }
    return fail(error, "it has data at 0x%08" PRIX64 ", where the %s has no memory", address,
                part->title);
}

static bool store(void *context, uint64_t address, const void *bytes, size_t count, Error *error)
{
    Program *program = context;
    if (count == 0 || lies_in(address, count, FACTORY_AT, FACTORY_BYTES)) {
        return true; /* option bytes are not simulated */
    }
    uint8_t *memory = address <= UINT32_MAX && count <= MAX_FLASH
                          ? program_memory(program, (uint32_t)address, (uint32_t)count)
                          : NULL;
    if (!memory) {
        return refuse_place(&program->part, address, count, error);
    }
    memcpy(memory, bytes, count);
    if (address < FACTORY_AT) {
        uint32_t start = (uint32_t)address | FLASH_AT;
        uint32_t end = start + (uint32_t)count;
        program->start = start < program->start ? start : program->start;
        program->end = end > program->end ? end : program->end;
    }
    return true;
}

static bool read_raw(Program *program, Input *input, Error *error)
{
    size_t size = 0;
    if (input_size(input) > program->part.flash_bytes) {
        refuse_place(&program->part, FLASH_AT, input_size(input), error);
        return fail_at(error, input_name(input), 0, "%s", error->text);
    }
    bool good = input_read_at(input, 0, program->flash, (size_t)input_size(input), &size, error);
    program->start = FLASH_AT;
    program->end = FLASH_AT + (uint32_t)size;
    return good;
}

static bool check_vectors(Program *program, bool is_raw, Error *error)
{
    const Part *part = &program->part;
    if (program->end < program->start || program->end - program->start < VECTOR_BYTES) {
        return fail(error, "it holds no program for the flash");
    }
    const uint8_t *vectors = program_memory(program, program->start, VECTOR_BYTES);
    uint32_t stack = word_at(vectors);
    uint32_t entry = word_at(vectors + sizeof stack);
    if (!lies_in(stack, 0, RAM_AT + 1, RAM_AT / 2) || !(entry & 1) || entry >= FACTORY_AT) {
        return fail(error,
                    "%s start with a Cortex-M vector table: the stack would be at 0x%08" PRIX32
                    ", and the reset handler at 0x%08" PRIX32,
                    is_raw ? "this is no ELF or Intel HEX file, and it does not" : "it does not",
                    stack, entry);
    }
    if ((stack & ~3U) - RAM_AT > part->ram_bytes) {
        return fail(error,
                    "its stack starts at 0x%08" PRIX32 ", beyond the %s's %" PRIu32
                    " KiB of RAM; is it for another part?",
                    stack, part->title, part->ram_bytes / KIB);
    }
    if ((entry | FLASH_AT) < program->start || (entry | FLASH_AT) >= program->end) {
        return fail(error, "its reset handler, at 0x%08" PRIX32 ", is not in the file; %s",
                    entry - 1,
                    is_raw ? "it is cut short, or is linked to follow a boot loader, and then only "
                             "its .elf or .hex says where"
                           : "it is damaged");
    }
    return true;
}

static void write_factory_words(Program *program)
{
    const Family *family = program->part.family;
    for (const Preset *preset = family->presets; preset->address; preset++) {
        if (preset->address < RAM_AT) {
            memcpy(program->factory + (preset->address - FACTORY_AT), &preset->value,
                   sizeof preset->value);
        }
    }
    if (family->flash_size_at) {
        uint16_t kib = (uint16_t)(program->part.flash_bytes / KIB);
        memcpy(program->factory + (family->flash_size_at - FACTORY_AT), &kib, sizeof kib);
    }
}

static bool looks_raw(Input *input)
{
    if (path_has_suffix(input_name(input), ".elf .axf .hex .ihex")) {
        return false;
    }
    /* A stack at 0x20003A20 starts as Intel HEX may, with a space and a colon. */
    uint8_t stack[sizeof(uint32_t)] = {0};
    size_t got = 0;
    Error ignored;
    input_read_at(input, 0, stack, sizeof stack, &got, &ignored);
    return word_at(stack) - RAM_AT <= MAX_RAM || image_format(input) == IMAGE_UNKNOWN;
}

bool program_read(Program *program, const Part *part, Input *input, Error *error)
{
    const ImageSink sink = {program, EM_ARM, "a Cortex-M", store, NULL, keep_symbol};
    memset(program->flash, ERASED, part->flash_bytes);
    memset(program->ram, 0, part->ram_bytes);
    program->part = *part;
    program->start = UINT32_MAX;
    program->end = 0;
    program->symbols = NULL;
    program->symbol_count = program->symbol_room = 0;
    write_factory_words(program);

    bool is_raw = looks_raw(input);
    return (is_raw ? read_raw(program, input, error) : image_read(input, &sink, error)) &&
           (check_vectors(program, is_raw, error) ||
            fail_at(error, input_name(input), 0, "%s", error->text));
}

void program_free(Program *program)
{
    free(program->symbols);
}
