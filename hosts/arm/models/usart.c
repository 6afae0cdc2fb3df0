/* Both generations of USART, as the serial console. Every one prints, whatever its pins, and takes
 * what is typed. A character is ten bits long. No other mode is modelled. */

#include "hosts/arm/models/models.h"

/* The flags, and their interrupts' enables in CR1. */
enum { IDLE = 1 << 4, RXNE = 1 << 5, TC = 1 << 6, TXE = 1 << 7, FLAGS = IDLE | RXNE | TC | TXE };
enum { RE = 1 << 2, TE = 1 << 3, OVER8 = 1 << 15, CLKEN = 1 << 11, DMAR = 1 << 6, DMAT = 1 << 7 };
enum { TEACK = 1 << 21, REACK = 1 << 22, ICR = 0x20, CHARACTER_BITS = 10, LEAST_DIVIDER = 16 };

#define LOOK_FOR_INPUT TIME_MS

typedef struct {
    uint8_t status, receive, transmit, brr, cr1, cr2, cr3;
    uint32_t enable;
} Layout;

static const Layout V1 = {0x00, 0x04, 0x04, 0x08, 0x0C, 0x10, 0x14, 1 << 13};
static const Layout V2 = {0x1C, 0x24, 0x28, 0x0C, 0x00, 0x04, 0x08, 1 << 0};

typedef struct {
    uint32_t flags;
    SimTime sent_at; /* when the character under way is out, or TIME_NEVER */
    SimTime looks_at;
    uint8_t received;
    bool was_receiving;
} Usart;

static const Layout *layout_of(const Block *block)
{
    return block->row.kind == KIND_USART_V1 ? &V1 : &V2;
}

static bool is_on(const Block *block, uint32_t direction)
{
    uint32_t cr1 = REGISTER(block, layout_of(block)->cr1);
    return cr1 & layout_of(block)->enable && cr1 & direction;
}

static SimTime character_time(const Block *block)
{
    const Layout *layout = layout_of(block);
    int64_t divider = time_max(REGISTER(block, layout->brr) & UINT16_MAX, LEAST_DIVIDER);
    SimTime time = block->hertz ? block_duration(block, CHARACTER_BITS * divider) : TIME_US;
    return REGISTER(block, layout->cr1) & OVER8 ? time / 2 : time;
}

static void look_for_input(Block *block)
{
    Usart *usart = block->state;
    Soc *soc = block->soc;
    if (!is_on(block, RE) || usart->flags & RXNE || soc->now < usart->looks_at) {
        return;
    }
    soc_sync(soc);
    int character = segsim_mcu_input();
    if (character >= 0) {
        usart->received = (uint8_t)character;
    }
    usart->flags |= character >= 0 ? RXNE : bits_if(usart->was_receiving, IDLE);
    usart->was_receiving = character >= 0;
    usart->looks_at = character == MCU_INPUT_ENDED ? TIME_NEVER
                      : character >= 0             ? soc->now + character_time(block)
                                                   : soc->now + LOOK_FOR_INPUT;
}

static void follow_flags(Block *block)
{
    const Usart *usart = block->state;
    const Layout *layout = layout_of(block);
    uint32_t cr1 = REGISTER(block, layout->cr1);
    uint32_t cr3 = REGISTER(block, layout->cr3);
    bool listens = is_on(block, RE) && (cr1 & RXNE || cr3 & DMAR) && !(usart->flags & RXNE);
    block_interrupt(block, (usart->flags & cr1 & FLAGS) != 0);
    block_request_dma(block, cr3 & DMAT && usart->flags & TXE && is_on(block, TE),
                      cr3 & DMAR && usart->flags & RXNE);
    block_schedule(block, time_min(usart->sent_at, listens ? usart->looks_at : TIME_NEVER));
}

static void event(Block *block)
{
    Usart *usart = block->state;
    if (usart->sent_at <= block->soc->now) {
        bool is_last = usart->flags & TXE;
        usart->flags |= is_last ? TC : TXE;
        usart->sent_at = is_last ? TIME_NEVER : usart->sent_at + character_time(block);
    }
    look_for_input(block);
    follow_flags(block);
}

static uint32_t read_register(Block *block, unsigned offset, uint32_t lanes)
{
    (void)lanes;
    Usart *usart = block->state;
    const Layout *layout = layout_of(block);
    Soc *soc = block->soc;
    if (offset == layout->status) {
        look_for_input(block);
        if (is_on(block, RE) && !(usart->flags & RXNE)) {
            soc->steady_until = time_min(soc->steady_until, usart->looks_at);
        }
        follow_flags(block);
        return usart->flags | bits_if(layout == &V2 && is_on(block, TE), TEACK) |
               bits_if(layout == &V2 && is_on(block, RE), REACK);
    }
    if (offset == layout->receive) {
        usart->flags &= ~(RXNE | bits_if(layout == &V1, IDLE));
        follow_flags(block);
        return usart->received;
    }
    return REGISTER(block, offset);
}

static void transmit(Block *block, uint8_t character)
{
    Usart *usart = block->state;
    soc_sync(block->soc);
    segsim_mcu_print(&character, 1);
    usart->flags &= ~(TC | bits_if(usart->sent_at != TIME_NEVER, TXE));
    usart->sent_at = time_min(usart->sent_at, block->soc->now + character_time(block));
}

static void write_register(Block *block, unsigned offset, uint32_t value, uint32_t lanes)
{
    Usart *usart = block->state;
    const Layout *layout = layout_of(block);
    if (offset == layout->transmit && is_on(block, TE)) {
        transmit(block, (uint8_t)value);
    } else if (layout == &V1 && offset == layout->status) {
        usart->flags &= value | ~(lanes & (TC | RXNE));
    } else if (layout == &V2 && offset == ICR) {
        usart->flags &= ~(value & (TC | IDLE));
    } else {
        block_store(block, offset, value, lanes);
    }
    if (offset == layout->cr2 && value & CLKEN) {
        block_tell_gap(block, offset, "a USART is only a console here, and moves no pin");
    }
    follow_flags(block);
}

static void reset(Block *block)
{
    *(Usart *)block->state = (Usart){.flags = TXE | TC, .sent_at = TIME_NEVER};
}

const Model USART_V1_MODEL = {.registers = "SR DR BRR CR1 CR2 CR3",
                              .state_size = sizeof(Usart),
                              .reset = reset,
                              .read = read_register,
                              .write = write_register,
                              .event = event};

const Model USART_V2_MODEL = {.registers = "CR1 CR2 CR3 BRR GTPR RTOR RQR ISR ICR RDR TDR",
                              .state_size = sizeof(Usart),
                              .reset = reset,
                              .read = read_register,
                              .write = write_register,
                              .event = event};
