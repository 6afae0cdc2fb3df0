/* The ADC of the F0, G0 and PY32 is not modelled, and its flags come only as spins are let go. But
 * two of its commands clear themselves, and the drivers refuse to go on if they find one set. */

#include "hosts/arm/models/models.h"

enum { CR = 0x08, ADEN = 1, ADDIS = 2, ADSTART = 4, ADSTP = 0x10 };

static void write_register(Block *block, unsigned offset, uint32_t value, uint32_t lanes)
{
    block_store(block, offset, value, lanes);
    uint32_t *cr = &REGISTER(block, CR);
    *cr &= ~(bits_if(*cr & ADDIS, ADDIS | ADEN) | bits_if(*cr & ADSTP, ADSTP | ADSTART));
}

const Model SMALL_ADC_MODEL = {.registers =
                                   "ISR IER CR CFGR1 CFGR2 SMPR - - TR - CHSELR - - - - - DR",
                               .is_plain = true,
                               .write = write_register};
