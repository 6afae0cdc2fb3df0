#include "hosts/arm/soc/spins.h"

#include <stdio.h>

/* A driver's shortest timeout allows some hundred reads. */
enum { PATIENT_READS = 16 };
/* A turn may hold HAL_Delay(1), and an interrupt may draw it out. */
#define LONGEST_TURN (2 * TIME_MS)
enum { SLACK_CYCLES = 2000 };
/* Trials 1 to 32 each change a bit. */
enum { ALL_CLEAR = 33, ALL_SET, TRIAL_COUNT = ALL_SET };

static uint32_t value_in_trial(uint32_t original, unsigned trial)
{
    return trial == ALL_CLEAR ? 0 : trial == ALL_SET ? UINT32_MAX : original ^ 1U << (trial - 1);
}

static bool has_lapsed(const Spin *spin, const Soc *soc, SimTime patience)
{
    SimTime slack = SLACK_CYCLES * (soc->cycle >> CYCLE_FRACTION_BITS);
    return soc->written_at >= spin->read_at || soc->now - spin->read_at > patience + slack;
}

static void tell(const Spin *spin, const char *prefix, const char *outcome)
{
    Soc *soc = spin->block->soc;
    soc_sync(soc);
    segsim_mcu_remark("%sit spins on %s, which is not modelled, in %s; %s", prefix,
                      block_register_name(spin->block, spin->offset).text,
                      program_place(soc->program, spin->from).text, outcome);
}

void spins_settle(Spins *spins, Soc *soc, bool has_moved_on)
{
    Spin *spin = spins->tried;
    if (!spin || !(has_moved_on || has_lapsed(spin, soc, spin->turn))) {
        return;
    }
    spins->tried = NULL;
    spin->reads = 0;
    if (!spin->answer) {
        char outcome[64];
        uint32_t value = value_in_trial(spins->original, spins->trial);
        if (spins->trial < ALL_CLEAR) {
            snprintf(outcome, sizeof outcome, "bit %u was %s to let it go on", spins->trial - 1,
                     value > spins->original ? "set" : "cleared");
        } else {
            snprintf(outcome, sizeof outcome, "it was made 0x%X to let it go on", value);
        }
        tell(spin, "assumed: ", outcome);
    }
    if (!spin->answer && !spin->block->is_clocked) {
        block_hint_at_clock(spin->block);
        segsim_mcu_warn("would hang on a board: it waits on %s, whose clock is not enabled, in %s",
                        block_register_name(spin->block, spin->offset).text,
                        program_place(soc->program, spin->from).text);
    }
    spin->answer = spins->trial;
}

static Spin *find_site(Spins *spins, Block *block, unsigned offset)
{
    const Cpu *cpu = &block->soc->cpu;
    /* One function may test any flag that it is given. */
    Spin wanted = {block, offset, cpu->at, cpu_get(cpu, UC_ARM_REG_LR), .reads = 0};
    Spin *stalest = NULL;
    for (Spin *spin = spins->sites; spin < spins->sites + spins->count; spin++) {
        if (spin->from == wanted.from && spin->caller == wanted.caller && spin->block == block &&
            spin->offset == offset) {
            return spin;
        }
        stalest =
            spin != spins->tried && (!stalest || spin->read_at < stalest->read_at) ? spin : stalest;
    }
    Spin *room = spins->count < MAX_SPINS ? &spins->sites[spins->count++] : stalest;
    *room = wanted;
    return room;
}

static void try_next(Spins *spins, Spin *spin)
{
    uint32_t *word = &REGISTER(spin->block, spin->offset);
    if (!spins->tried) {
        spins->tried = spin;
        spins->original = *word;
        spins->trial = spin->answer ? spin->answer : 1;
        spin->reads = PATIENT_READS;
    } else {
        spins->trial = spins->trial % TRIAL_COUNT + 1;
    }
    *word = value_in_trial(spins->original, spins->trial);
    if (spin->reads == PATIENT_READS + TRIAL_COUNT) {
        *word = spins->original;
        spins->tried = NULL;
        spin->is_hopeless = true;
        tell(spin, "", "it reads back what was written, since no other value ends the loop");
    }
}

void spins_note_read(Spins *spins, Block *block, unsigned offset)
{
    Soc *soc = block->soc;
    spins_settle(spins, soc, false);
    Spin *spin = find_site(spins, block, offset);
    if (spin->is_hopeless) {
        spin->read_at = soc->now;
        return;
    }
    spin->reads = has_lapsed(spin, soc, LONGEST_TURN) ? 1 : spin->reads + 1;
    spin->turn = soc->now - spin->read_at;
    spin->read_at = soc->steady_until = soc->now;
    if (spins->tried ? spins->tried == spin : spin->reads >= PATIENT_READS) {
        try_next(spins, spin);
    }
}
