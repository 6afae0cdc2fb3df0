#pragma once

/* A part's memories as a programmer leaves them, and the names of the functions in them. */

#include "hosts/arm/parts/part.h"
#include "io/input.h"

enum { MAX_SYMBOL_TEXT = 80, PAGE_BYTES = 4096 };

typedef struct {
    uint32_t address, size;
    char name[MAX_SYMBOL_TEXT];
} Symbol;

/* Large, so keep it off the stack. */
typedef struct {
    _Alignas(PAGE_BYTES) uint8_t flash[MAX_FLASH];
    uint8_t factory[FACTORY_BYTES];
    uint8_t ram[MAX_RAM];
    Part part;
    uint32_t start, end; /* of what was written to the flash; the vectors come first */
    Symbol *symbols;
    size_t symbol_count, symbol_room;
} Program;

/* Reads an ELF, Intel HEX or raw file, and checks that the part could start it. Free the program
 * whether or not this succeeds. */
bool program_read(Program *program, const Part *part, Input *input, Error *error);
void program_free(Program *program);

/* The memory that holds these bytes, or NULL. The flash is at address 0 too. */
uint8_t *program_memory(Program *program, uint32_t address, uint32_t size);

/* NULL if the file names no function there. */
const Symbol *program_function(const Program *program, uint32_t address);

typedef struct {
    char text[MAX_SYMBOL_TEXT + 32];
} Place;

/* "main() at 0x08000134", or the address alone. */
Place program_place(const Program *program, uint32_t address);

/* The processor is little-endian, and so is any host that Unicorn is packaged for. */
static inline uint32_t word_at(const uint8_t *bytes)
{
    uint32_t word = 0;
    __builtin_memcpy(&word, bytes, sizeof word);
    return word;
}
