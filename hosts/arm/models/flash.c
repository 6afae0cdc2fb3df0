/* The flash's interface: wait states, locks and programming, which takes no time. The locks only
 * show, and stop nothing. Erasing and the option bytes are not modelled. */

#include "hosts/arm/models/models.h"

#include <inttypes.h>

enum { ACR = 0x00, LATENCY = 0x7, PROGRAM = 1, ERASE = 0x6, PY32_ERASE_SECTOR = 1 << 11 };

typedef struct {
    uint8_t keyr, optkeyr, sr, cr;
    uint32_t lock, option_lock, start, done;
    uint32_t option_program; /* on the parts whose option bytes are written as the flash is */
} Layout;

static const Layout *layout_of(const Block *block)
{
    static const Layout f1 = {0x04, 0x08, 0x0C, 0x10, 1U << 7, 0, 1U << 6, 1U << 5, 1U << 4};
    static const Layout f4 = {0x04, 0x08, 0x0C, 0x10, 1U << 31, 0, 1U << 16, 1U << 0, 0};
    static const Layout g0 = {0x08, 0x0C, 0x10, 0x14, 1U << 31, 1U << 30, 1U << 16, 1U << 0, 0};
    return block->row.kind == KIND_FLASH_F1 ? &f1 : block->row.kind == KIND_FLASH_F4 ? &f4 : &g0;
}

static void write_register(Block *block, unsigned offset, uint32_t value, uint32_t lanes)
{
    const Layout *layout = layout_of(block);
    uint32_t *cr = &REGISTER(block, layout->cr);
    if (offset == layout->keyr || offset == layout->optkeyr) {
        *cr &= ~(offset == layout->keyr ? layout->lock : layout->option_lock);
    } else if (offset == layout->sr) {
        REGISTER(block, offset) &= ~value;
    } else {
        block_store(block, offset, value, lanes);
    }
    if (*cr & (ERASE | PY32_ERASE_SECTOR)) {
        block_tell_gap(block, layout->cr, "erasing is not modelled, so the flash stays as it is");
    } else if (*cr & layout->option_program) {
        block_tell_gap(block, layout->cr, "option bytes are not modelled, and stay as they are");
    }
    REGISTER(block, layout->sr) |= bits_if(*cr & layout->start, layout->done);
    *cr &= ~layout->start;
    soc_sync(block->soc);
    block->soc->wait_states = REGISTER(block, ACR) & LATENCY;
}

static void reset(Block *block)
{
    const Layout *layout = layout_of(block);
    REGISTER(block, layout->cr) = layout->lock | layout->option_lock;
    block->soc->wait_states = 0;
}

const Model FLASH_MODEL = {.reset = reset, .write = write_register};

bool flash_takes_store(void *context, uint32_t address)
{
    Soc *soc = context;
    Block *block = soc_block_named(soc, "FLASH");
    const Layout *layout = layout_of(block);
    uint32_t cr = REGISTER(block, layout->cr);
    soc_catch_up(soc);
    soc->changes++;
    /* A store is also what starts a PY32's erasing. */
    if (cr & (PROGRAM | ERASE | PY32_ERASE_SECTOR | layout->option_program)) {
        REGISTER(block, layout->sr) |= layout->done;
    } else if (soc->family->flash_write_faults) {
        cpu_fault(&soc->cpu, FAULT_ON_WRITE, address);
    } else if (block->lost_accesses++ == 0) {
        soc_sync(soc);
        segsim_mcu_remark("a write to 0x%08" PRIX32 " in %s does nothing, since that is flash",
                          address, soc_place(soc).text);
    }
    return cr & PROGRAM;
}
