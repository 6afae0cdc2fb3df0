#pragma once

/* An Uno's kilobyte, erased at the start of each run. An EEMEM variable is ordinary memory, which
 * these functions tell from an address by its size. */

#include "io.h"

#include <stddef.h>
#include <stdint.h>

#define EEMEM
#define eeprom_is_ready() 1
#define eeprom_busy_wait() ((void)0)

#ifdef __cplusplus
extern "C" {
#endif

uint8_t *segsim_eeprom_cell(uintptr_t address);
void eeprom_read_block(void *target, const void *address, size_t size);
void eeprom_write_block(const void *source, void *address, size_t size);

#ifdef __cplusplus
}
#endif

#define EEPROM_ACCESSORS(type, name)                                                               \
    static inline type eeprom_read_##name(const void *address)                                     \
    {                                                                                              \
        type value;                                                                                \
        eeprom_read_block(&value, address, sizeof value);                                          \
        return value;                                                                              \
    }                                                                                              \
    static inline void eeprom_write_##name(void *address, type value)                              \
    {                                                                                              \
        eeprom_write_block(&value, address, sizeof value);                                         \
    }

EEPROM_ACCESSORS(uint8_t, byte)
EEPROM_ACCESSORS(uint16_t, word)
EEPROM_ACCESSORS(uint32_t, dword)
EEPROM_ACCESSORS(float, float)

#define eeprom_update_byte eeprom_write_byte
#define eeprom_update_word eeprom_write_word
#define eeprom_update_dword eeprom_write_dword
#define eeprom_update_float eeprom_write_float
#define eeprom_update_block eeprom_write_block
