#include <avr/eeprom.h>

#include <cstring>

uint8_t *segsim_eeprom_cell(uintptr_t address)
{
    const int erased_cell = 0xFF;
    static uint8_t cells[E2END + 1];
    static auto *const erased = static_cast<uint8_t *>(memset(cells, erased_cell, sizeof cells));
    if (address <= UINT16_MAX) {
        return erased + address % sizeof cells;
    }
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): it is an EEMEM variable's own address */
    return reinterpret_cast<uint8_t *>(address);
}

void eeprom_read_block(void *target, const void *address, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        static_cast<uint8_t *>(target)[i] =
            *segsim_eeprom_cell(reinterpret_cast<uintptr_t>(address) + i);
    }
}

void eeprom_write_block(const void *source, void *address, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        *segsim_eeprom_cell(reinterpret_cast<uintptr_t>(address) + i) =
            static_cast<const uint8_t *>(source)[i];
    }
}
