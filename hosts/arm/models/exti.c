/* External interrupts. Only the display chip's /IRQ moves a pin from outside, so only its line ever
 * fires. Software triggers and the lines of other peripherals are not modelled. */

#include "hosts/arm/models/models.h"

/* A command to the chip may change when /IRQ next moves. */
#define LOOK_AGAIN TIME_MS

enum { EXTICR = 0x60, SYSCFG_EXTICR = 0x08, LINES_A_WORD = 4 };

typedef struct {
    uint8_t rising, falling, rose, fell, interrupts, events;
} Layout;

typedef struct {
    bool is_low;
} Exti;

static const Layout *layout_of(const Block *block)
{
    static const Layout first = {0x08, 0x0C, 0x14, 0x14, 0x00, 0x04};
    static const Layout g0 = {0x00, 0x04, 0x0C, 0x10, 0x80, 0x84};
    static const Layout py32 = {0x00, 0x04, 0x0C, 0x0C, 0x80, 0x84};
    return block->row.kind == KIND_EXTI ? &first : block->row.kind == KIND_EXTI_G0 ? &g0 : &py32;
}

static unsigned port_on_line(Block *block, unsigned line)
{
    unsigned word = line / LINES_A_WORD * (unsigned)sizeof(uint32_t);
    if (block->row.kind == KIND_EXTI) {
        const Block *afio = soc_block_named(block->soc, "AFIO");
        const Block *chooser = afio ? afio : soc_block_named(block->soc, "SYSCFG");
        return REGISTER(chooser, SYSCFG_EXTICR + word) >> line % LINES_A_WORD * 4 & 0xF;
    }
    unsigned code = REGISTER(block, EXTICR + word) >> line % LINES_A_WORD * 8 & 0xF;
    /* A PY32's third port is C or F. */
    bool is_f = block->row.kind == KIND_EXTI_PY32 && soc_block_named(block->soc, "GPIOF");
    return code == 2 && is_f ? 'F' - 'A' : code;
}

/* Lines share interrupts: 0 to 4 alone, 5 to 9 and 10 to 15; or 0 and 1, 2 and 3, and the rest. */
static unsigned interrupt_of(const Block *block, unsigned line)
{
    if (core_is_v7(block->soc->family->core)) {
        return line < 5 ? line : line < 10 ? 5 : 6;
    }
    return line < 4 ? line / 2 : 2;
}

static void update(Block *block)
{
    Soc *soc = block->soc;
    Exti *exti = block->state;
    const Layout *layout = layout_of(block);
    int pin = segsim_mcu_pin_on(SEGSIM_IRQ);
    if (pin == MCU_NO_PIN) {
        return;
    }
    unsigned line = (unsigned)pin % MCU_PORT_PINS;
    uint32_t bit = 1U << line;
    SimTime until = TIME_NEVER;
    soc_sync(soc);
    bool is_low = !segsim_mcu_peek((unsigned)pin, &until);
    if (is_low != exti->is_low && port_on_line(block, line) == (unsigned)pin / MCU_PORT_PINS &&
        REGISTER(block, is_low ? layout->falling : layout->rising) & bit) {
        REGISTER(block, is_low ? layout->fell : layout->rose) |= bit;
        soc->cpu.has_event |= (REGISTER(block, layout->events) & bit) != 0;
    }
    exti->is_low = is_low;
    uint32_t pending = REGISTER(block, layout->rose) | REGISTER(block, layout->fell);
    block_interrupt(block, bits_if(pending & REGISTER(block, layout->interrupts) & bit,
                                   1U << interrupt_of(block, line)));
    bool is_armed = (REGISTER(block, layout->rising) | REGISTER(block, layout->falling)) & bit;
    block_schedule(block, is_armed ? time_min(until, soc->now + LOOK_AGAIN) : TIME_NEVER);
}

static void write_register(Block *block, unsigned offset, uint32_t value, uint32_t lanes)
{
    const Layout *layout = layout_of(block);
    update(block);
    if (offset == layout->rose || offset == layout->fell) {
        REGISTER(block, offset) &= ~value;
    } else {
        block_store(block, offset, value, lanes);
    }
    update(block);
}

const Model EXTI_MODEL = {.state_size = sizeof(Exti), .write = write_register, .event = update};
