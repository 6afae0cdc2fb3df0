#include "hosts/arm/soc/soc.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* ---- Time ---- */

uint64_t soc_cycles_at(const Soc *soc, SimTime time)
{
    SimTime left = time_max(time - soc->base, 0);
    return (uint64_t)(((left << CYCLE_FRACTION_BITS) + soc->cycle - 1) / soc->cycle);
}

void soc_rebase(Soc *soc, SimTime time)
{
    soc->base = time;
    soc->cpu.cycles = 0;
}

/* In cycles. */
static uint64_t take_doubt(Soc *soc)
{
    Cpu *cpu = &soc->cpu;
    uint64_t cycles = cpu->doubt + cpu->stalls * soc->wait_states;
    cpu->doubt = cpu->stalls = 0;
    return cycles;
}

static void pass_doubt(Soc *soc)
{
    segsim_mcu_doubt((int64_t)take_doubt(soc) * soc->cycle >> CYCLE_FRACTION_BITS);
}

void soc_set_core_clock(Soc *soc, int64_t hertz)
{
    if (hertz != soc->core_hertz) {
        pass_doubt(soc);
        soc_rebase(soc, soc_cpu_time(soc));
        cpu_yield(&soc->cpu);
        soc->core_hertz = hertz;
        soc->cycle = (TIME_S << CYCLE_FRACTION_BITS) / hertz;
    }
}

static Block *find_next_due(Soc *soc)
{
    Block *first = NULL;
    for (uint64_t left = soc->scheduled; left; left &= left - 1) {
        Block *block = &soc->blocks[__builtin_ctzll(left)];
        first = !first || block->due < first->due ? block : first;
    }
    soc->next_due = first ? first->due : TIME_NEVER;
    return first;
}

void soc_catch_up(Soc *soc)
{
    SimTime time = soc_cpu_time(soc);
    while (soc->next_due <= time) {
        Block *block = find_next_due(soc);
        if (soc->next_due <= time) {
            soc->now = time_max(soc->now, block->due);
            soc->changes++;
            block_schedule(block, TIME_NEVER);
            block->model->event(block);
        }
    }
    soc->now = time;
}

void soc_sync(Soc *soc)
{
    segsim_mcu_pass_until(soc->now);
    pass_doubt(soc);
}

void soc_saw_timer(Soc *soc, SimTime changes_at)
{
    enum { TURNS_TO_MEASURE = 8, TIGHT_LOOP_DOUBT = 16, LONGEST_STRIDE = 24 };
    Poll *poll = &soc->poll;
    soc->steady_until = time_min(soc->steady_until, changes_at);
    *poll = (Poll){soc->changes, poll->changes == soc->changes ? poll->turns + 1 : 0};
    uint64_t doubt = take_doubt(soc);
    /* A loop that polls a counter ends within a turn of the same time however fast it runs. So a
     * tight one slows to the slow bound, and then to an unoptimised loop's pace, which leaves far
     * fewer turns to run. A short wait is left alone, since a turn is much of it. */
    if (poll->turns > TURNS_TO_MEASURE && doubt <= TIGHT_LOOP_DOUBT) {
        uint64_t stride = poll->turns / TURNS_TO_MEASURE;
        soc->cpu.cycles += doubt + (stride < LONGEST_STRIDE ? stride : LONGEST_STRIDE);
        return;
    }
    soc->cpu.doubt = doubt;
    pass_doubt(soc);
    segsim_mcu_saw_timer();
}

Place soc_place(const Soc *soc)
{
    return program_place(soc->program, soc->cpu.at);
}

/* ---- Blocks ---- */

Block *soc_add(Soc *soc, const BlockRow *row, const Model *model)
{
    void *state = soc->block_count < MAX_BLOCKS ? calloc(1, model->state_size + 1) : NULL;
    if (!state) {
        return NULL;
    }
    Block *block = &soc->blocks[soc->block_count++];
    *block = (Block){.soc = soc,
                     .row = *row,
                     .model = model,
                     .state = state,
                     .due = TIME_NEVER,
                     .due_tick = -1,
                     .is_clocked = row->gate == ALWAYS_ON};
    block->row.size = row->size ? row->size : sizeof block->words;
    return block;
}

Block *soc_block_named(Soc *soc, const char *name)
{
    for (size_t i = 0; i < soc->block_count; i++) {
        if (soc->blocks[i].row.name && strcmp(soc->blocks[i].row.name, name) == 0) {
            return &soc->blocks[i];
        }
    }
    return NULL;
}

void block_reset(Block *block)
{
    memset(block->words, 0, sizeof block->words);
    for (const Preset *preset = block->soc->family->presets; preset->address; preset++) {
        if (preset->address - block->row.base < block->row.size) {
            REGISTER(block, preset->address - block->row.base) = preset->value;
        }
    }
    block_schedule(block, TIME_NEVER);
    block_interrupt(block, 0);
    block_request_dma(block, false, false);
    if (block->model->reset) {
        block->model->reset(block);
    } else {
        memset(block->state, 0, block->model->state_size);
    }
}

uint32_t block_store(Block *block, unsigned offset, uint32_t value, uint32_t lanes)
{
    uint32_t old = REGISTER(block, offset);
    REGISTER(block, offset) = (old & ~lanes) | (value & lanes);
    return old;
}

RegisterName block_register_name(const Block *block, unsigned offset)
{
    const char *names = block->row.registers ? block->row.registers : block->model->registers;
    for (unsigned skipped = 0; names && skipped < offset; skipped += sizeof(uint32_t)) {
        names = strchr(names + 1, ' ');
    }
    names = names ? names + (*names == ' ') : "-";
    RegisterName name;
    if (*names == '-') {
        snprintf(name.text, sizeof name.text, "%s%sregister 0x%08" PRIX32,
                 block->row.name ? block->row.name : "the", block->row.name ? "'s " : " ",
                 block->row.base + offset);
    } else {
        snprintf(name.text, sizeof name.text, "%s->%.*s", block->row.name, (int)strcspn(names, " "),
                 names);
    }
    return name;
}

void block_tell_gap(Block *block, unsigned offset, const char *gap)
{
    if (!block->has_told) {
        block->has_told = true;
        soc_sync(block->soc);
        segsim_mcu_remark("it uses %s in %s: %s", block_register_name(block, offset).text,
                          soc_place(block->soc).text, gap);
    }
}

void block_hint_at_clock(const Block *block)
{
    const Soc *soc = block->soc;
    segsim_mcu_hint("A peripheral does nothing until its clock is on. Set bit %u of %s before "
                    "using %s, as __HAL_RCC_%s_CLK_ENABLE() does.",
                    block->row.gate_bit,
                    block_register_name(soc->rcc, soc->family->tree->enables[block->row.gate]).text,
                    block->row.name, block->row.name);
}

int64_t block_ticks(const Block *block)
{
    return block->ticks + scale_down(block->soc->now - block->since, block->hertz, TIME_S);
}

SimTime block_duration(const Block *block, int64_t ticks)
{
    return block->hertz ? time_min(scale_up(ticks, TIME_S, block->hertz), TIME_LIMIT) : TIME_LIMIT;
}

SimTime block_time_of(const Block *block, int64_t tick)
{
    SimTime time = block->since + block_duration(block, time_max(tick - block->ticks, 0));
    return time < TIME_LIMIT ? time : TIME_NEVER;
}

void block_set_clock(Block *block, int64_t hertz)
{
    if (hertz != block->hertz) {
        block->ticks = block_ticks(block);
        block->since = block->soc->now;
        block->hertz = hertz;
        if (block->due_tick >= 0) {
            block_schedule_tick(block, block->due_tick);
        }
    }
}

void block_schedule(Block *block, SimTime time)
{
    Soc *soc = block->soc;
    uint64_t bit = UINT64_C(1) << (size_t)(block - soc->blocks) % MAX_NAMED_BLOCKS;
    if (time == TIME_NEVER && block->due != TIME_NEVER) {
        soc->scheduled &= ~bit;
    } else if (time != TIME_NEVER) {
        soc->scheduled |= bit;
    }
    block->due = time;
    block->due_tick = -1;
    if (time < soc->next_due) {
        soc->next_due = time;
        cpu_yield(&soc->cpu);
    }
}

void block_schedule_tick(Block *block, int64_t tick)
{
    block_schedule(block, block_time_of(block, tick));
    block->due_tick = tick;
}

/* ---- Interrupts and DMA ---- */

void soc_pend(Soc *soc, unsigned number)
{
    if (!exception_in(&soc->nvic.pending, number)) {
        exception_put(&soc->nvic.pending, number, true);
        soc->cpu.has_event |= (REGISTER(soc->scb, SCB_SCR) & SEVONPEND) != 0;
        cpu_yield(&soc->cpu);
    }
}

void block_interrupt(Block *block, unsigned lines)
{
    Nvic *nvic = &block->soc->nvic;
    for (unsigned moved = lines ^ block->lines; moved; moved &= moved - 1) {
        unsigned line = (unsigned)__builtin_ctz(moved);
        const uint8_t *irqs = block->row.irqs;
        unsigned number = FIRST_IRQ + (irqs[line] == NO_IRQ ? irqs[0] : irqs[line]);
        if (!(lines >> line & 1)) {
            nvic->asserted[number]--;
        } else if (nvic->asserted[number]++ == 0) {
            soc_pend(block->soc, number);
        }
    }
    block->lines = (uint8_t)lines;
}

void block_request_dma(Block *block, bool wants_write, bool wants_read)
{
    Soc *soc = block->soc;
    bool is_new = (wants_write && !block->wants_write) || (wants_read && !block->wants_read);
    block->wants_write = wants_write;
    block->wants_read = wants_read;
    for (size_t i = 0; is_new && i < soc->block_count; i++) {
        if (row_is_dma(&soc->blocks[i].row)) {
            block_schedule(&soc->blocks[i], soc->now);
        }
    }
}
