#include "hosts/arm/soc/fabric.h"

#include "hosts/arm/soc/routes.h"

#include <limits.h>

#define DEVICE_BITS_AT UINT32_C(0x42000000)
#define DEVICE_BITS_BYTES UINT32_C(0x02000000)

/* A stray write or two is harmless. Setting up a pin, or sending a byte, takes more than this. */
enum { TOLERATED_LOSSES = 6 };

const Model PLAIN_MODEL = {.is_plain = true};

/* ---- Finding the block ---- */

Block *fabric_find(Soc *soc, uint32_t address)
{
    for (size_t i = 0; i < soc->block_count; i++) {
        if (address - soc->blocks[i].row.base < soc->blocks[i].row.size) {
            return &soc->blocks[i];
        }
    }
    return NULL;
}

/* An address with no row gets a plain block of its own, while there is room. */
static Block *block_at(Soc *soc, uint32_t address)
{
    Fabric *fabric = (Fabric *)soc;
    size_t slot = (address / WORD + address / KIB * 13) % FABRIC_CACHE_SLOTS;
    if (fabric->cache[slot].address != address) {
        fabric->cache[slot].address = address;
        Block *block = fabric_find(soc, address);
        fabric->cache[slot].block =
            block ? block : soc_add(soc, &(BlockRow){.base = address / KIB * KIB}, &PLAIN_MODEL);
    }
    return fabric->cache[slot].block;
}

/* ---- Blocks with no clock ---- */

static void lose(Block *block, unsigned offset, bool is_write)
{
    Soc *soc = block->soc;
    const char *state = block->was_ever_clocked ? "had been turned off" : "was never enabled";
    if (block->lost_accesses > TOLERATED_LOSSES || (!is_write && block->lost_accesses == 0)) {
        return;
    }
    soc_sync(soc);
    if (block->lost_accesses++ == 0) {
        segsim_mcu_remark("a write to %s in %s does nothing: the clock of %s %s",
                          block_register_name(block, offset).text, soc_place(soc).text,
                          block->row.name, state);
    } else if (block->lost_accesses > TOLERATED_LOSSES && block_may_reach_display(block)) {
        block_hint_at_clock(block);
        segsim_mcu_warn("uses %s, whose clock %s, in %s", block->row.name, state,
                        soc_place(soc).text);
    }
}

/* ---- Accesses ---- */

static uint32_t read_lanes(Block *block, unsigned offset, uint32_t lanes)
{
    if (!block->is_clocked) {
        lose(block, offset, false);
    }
    if (block->model->is_plain) {
        spins_note_read(&((Fabric *)block->soc)->spins, block, offset);
    } else if (!block->is_clocked) {
        return 0;
    }
    return block->model->read ? block->model->read(block, offset, lanes) : REGISTER(block, offset);
}

static void write_lanes(Block *block, unsigned offset, uint32_t value, uint32_t lanes)
{
    Soc *soc = block->soc;
    /* Feeding the watchdog is all that many a waiting loop does. */
    if (block->row.kind != KIND_IWDG) {
        soc->changes++;
        if (block->row.base < CORE_DEVICES_AT) {
            spins_settle(&((Fabric *)soc)->spins, soc, true);
            soc->written_at = soc->now;
        }
    }
    if (!block->is_clocked) {
        lose(block, offset, true);
    }
    if (!block->is_clocked && !block->model->is_plain) {
        return;
    }
    if (block->model->write) {
        block->model->write(block, offset, value & lanes, lanes);
    } else {
        block_store(block, offset, value, lanes);
    }
}

static unsigned offset_of(const Block *block, uint32_t address)
{
    return (address - block->row.base) / WORD * WORD;
}

static uint32_t lanes_of(uint32_t address, unsigned size)
{
    return UINT32_MAX >> (WORD - (size < WORD ? size : WORD)) * CHAR_BIT
                             << address % WORD * CHAR_BIT;
}

uint32_t fabric_read(Block *block, uint32_t address, unsigned size)
{
    uint32_t lanes = lanes_of(address, size);
    return (read_lanes(block, offset_of(block, address), lanes) & lanes) >>
           address % WORD * CHAR_BIT;
}

void fabric_write(Block *block, uint32_t address, unsigned size, uint32_t value)
{
    write_lanes(block, offset_of(block, address), value << address % WORD * CHAR_BIT,
                lanes_of(address, size));
}

/* ---- The CPU's ---- */

/* In the bit-band each word stands for a bit. Returns that, and moves to the word that holds it. */
static uint32_t take_bit(const Soc *soc, uint32_t *address)
{
    uint32_t number = (*address - DEVICE_BITS_AT) / WORD;
    if (number >= DEVICE_BITS_BYTES / WORD || !core_is_v7(soc->family->core)) {
        return 0;
    }
    *address = DEVICES_AT + number / WORD_BITS * WORD;
    return 1U << number % WORD_BITS;
}

static Block *begin_access(Soc *soc, uint32_t address, FaultKind if_absent)
{
    Block *block = block_at(soc, address);
    if (!block) {
        cpu_fault(&soc->cpu, if_absent, address);
        return NULL;
    }
    soc->cpu.doubt += block->bus_doubt;
    soc_catch_up(soc);
    if (block->model->is_plain && block->row.kind != KIND_SETTINGS && address < CORE_DEVICES_AT) {
        block_tell_gap(block, offset_of(block, address),
                       "that block is not modelled, and reads back what was written");
    }
    return block;
}

static uint32_t cpu_reads(void *context, uint32_t address, unsigned size)
{
    Soc *soc = context;
    uint32_t bit = take_bit(soc, &address);
    Block *block = begin_access(soc, address, FAULT_ON_READ);
    if (!block) {
        return 0;
    }
    soc->last_read = (Access){block, offset_of(block, address), soc->cpu.at};
    return bit ? (read_lanes(block, offset_of(block, address), bit) & bit) != 0
               : fabric_read(block, address, size);
}

static void cpu_writes(void *context, uint32_t address, unsigned size, uint32_t value)
{
    Soc *soc = context;
    uint32_t bit = take_bit(soc, &address);
    Block *block = begin_access(soc, address, FAULT_ON_WRITE);
    if (block && bit) {
        /* The bus reads the word, and writes it back. */
        uint32_t word = fabric_read(block, address, WORD);
        soc->cpu.doubt += block->bus_doubt + 2;
        fabric_write(block, address, WORD, value & 1 ? word | bit : word & ~bit);
    } else if (block) {
        fabric_write(block, address, size, value);
    }
}

CpuBus fabric_bus(Fabric *fabric, CpuPrograms programs)
{
    return (CpuBus){&fabric->soc, cpu_reads, cpu_writes, programs};
}
