/* The I2C of the F1, F4 and PY32, as a master with seven-bit addresses. It is alone on its bus, and
 * has none of the silicon's errata. */

#include "hosts/arm/models/i2c_port.h"

enum { CR1 = 0x00, CR2 = 0x04, DR = 0x10, SR1 = 0x14, SR2 = 0x18, CCR = 0x1C };
enum { PE = 1, START = 1 << 8, STOP = 1 << 9, ACK = 1 << 10, POS = 1 << 11, SWRST = 1 << 15 };
enum { ITERREN = 1 << 8, ITEVTEN = 1 << 9, ITBUFEN = 1 << 10, DMAEN = 1 << 11, LAST = 1 << 12 };
enum { SB = 1, ADDR = 2, BTF = 4, RXNE = 1 << 6, TXE = 1 << 7, AF = 1 << 10, ERRORS = 0xFF00 };
enum { MSL = 1, BUSY = 2, TRA = 4 };
enum { DIVIDER = 0xFFF, DUTY = 1 << 14, FAST = 1 << 15 };

/* The controller times the high phase from when it sees SCL high. */
#define LONGEST_RISE (300 * TIME_NS)

typedef struct {
    I2cPort port;
    enum { NO_DATA, SENDS, RECEIVES } flow;
    bool next_ack;
    bool has_byte; /* in DR, to be sent */
    uint32_t seen; /* SR1 as it was last read, since flags are cleared by sequences */
} I2c;

static void start(Block *block)
{
    I2c *i2c = block->state;
    uint32_t ccr = REGISTER(block, CCR);
    int64_t ticks = (int64_t)field(ccr, DIVIDER) * (!(ccr & FAST) ? 2 : ccr & DUTY ? 25 : 3);
    i2c_port_start(block, &i2c->port, block_duration(block, ticks), LONGEST_RISE);
    REGISTER(block, SR2) |= BUSY;
}

static void begin_piece(Block *block)
{
    I2c *i2c = block->state;
    uint32_t cr1 = REGISTER(block, CR1);
    uint32_t *sr1 = &REGISTER(block, SR1);
    /* The first byte comes in even if a STOP was asked for before ADDR was cleared. */
    bool is_held = *sr1 & ADDR && i2c->flow == RECEIVES;
    if (cr1 & (START | STOP) && !is_held) {
        *sr1 &= ~(uint32_t)(SB | ADDR | TXE | bits_if(i2c->flow != RECEIVES, BTF));
        i2c->flow = NO_DATA;
        i2c->has_byte = false;
        if (cr1 & STOP && REGISTER(block, SR2) & MSL) {
            i2c_port_stop(block, &i2c->port);
            return;
        }
        REGISTER(block, CR1) &= ~(uint32_t)STOP;
        if (cr1 & START) {
            start(block);
        }
    } else if (i2c->flow == SENDS && i2c->has_byte && !(*sr1 & ADDR)) {
        i2c->has_byte = false;
        *sr1 = (*sr1 & ~(uint32_t)BTF) | TXE;
        i2c_port_write(block, &i2c->port, WRITING, (uint8_t)REGISTER(block, DR));
    } else if (i2c->flow == RECEIVES && i2c->port.was_acknowledged && !(*sr1 & (ADDR | BTF))) {
        i2c_port_begin_read(block, &i2c->port);
    }
}

static void go_on(Block *block)
{
    I2c *i2c = block->state;
    if (i2c->port.piece == RESTING && REGISTER(block, CR1) & PE) {
        begin_piece(block);
    }
    uint32_t sr1 = REGISTER(block, SR1);
    uint32_t cr2 = REGISTER(block, CR2);
    uint32_t events = SB | ADDR | BTF | bits_if(cr2 & ITBUFEN, TXE | RXNE);
    block_interrupt(block, bits_if(cr2 & ITEVTEN && sr1 & events, 1) |
                               bits_if(cr2 & ITERREN && sr1 & ERRORS, 2));
    block_request_dma(block, cr2 & DMAEN && sr1 & TXE && !(sr1 & ADDR), cr2 & DMAEN && sr1 & RXNE);
}

static void end_address(Block *block)
{
    I2c *i2c = block->state;
    bool reads = REGISTER(block, DR) & 1;
    i2c->next_ack = REGISTER(block, CR1) & ACK;
    if (i2c->port.was_acknowledged) {
        i2c->flow = reads ? RECEIVES : SENDS;
        REGISTER(block, SR1) |= ADDR | bits_if(!reads, TXE);
        REGISTER(block, SR2) |= bits_if(!reads, TRA);
    } else {
        REGISTER(block, SR1) |= AF;
    }
}

static void choose_ack(Block *block)
{
    I2c *i2c = block->state;
    uint32_t cr1 = REGISTER(block, CR1);
    bool ends_dma =
        (REGISTER(block, CR2) & (DMAEN | LAST)) == (DMAEN | LAST) && block->dma_left <= 1;
    i2c_port_end_read(block, &i2c->port, (cr1 & POS ? i2c->next_ack : cr1 & ACK) && !ends_dma);
    i2c->next_ack = cr1 & ACK;
}

static void event(Block *block)
{
    I2c *i2c = block->state;
    Piece piece = i2c->port.piece;
    uint32_t *sr1 = &REGISTER(block, SR1);
    i2c->port.piece = RESTING;
    if (piece == STARTING) {
        REGISTER(block, CR1) &= ~(uint32_t)START;
        REGISTER(block, SR2) = MSL | BUSY;
        *sr1 |= SB;
    } else if (piece == ADDRESSING) {
        end_address(block);
    } else if (piece == WRITING) {
        *sr1 |= i2c->port.was_acknowledged ? bits_if(!i2c->has_byte, BTF) : AF;
        i2c->flow = i2c->port.was_acknowledged ? SENDS : NO_DATA;
    } else if (piece == READING) {
        choose_ack(block);
    } else if (piece == ACKNOWLEDGING) {
        REGISTER(block, DR) = *sr1 & RXNE ? REGISTER(block, DR) : i2c->port.received;
        *sr1 |= *sr1 & RXNE ? BTF : RXNE;
    } else if (piece == STOPPING) {
        REGISTER(block, CR1) &= ~(uint32_t)STOP;
        REGISTER(block, SR2) = 0;
    }
    go_on(block);
}

static uint32_t read_register(Block *block, unsigned offset, uint32_t lanes)
{
    (void)lanes;
    I2c *i2c = block->state;
    uint32_t value = REGISTER(block, offset);
    uint32_t *sr1 = &REGISTER(block, SR1);
    if (offset == SR1) {
        i2c->seen = value;
    } else if (offset == SR2 && *sr1 & i2c->seen & ADDR) {
        *sr1 &= ~(uint32_t)ADDR;
        i2c->seen = 0;
        if (i2c->flow == RECEIVES) {
            i2c_port_begin_read(block, &i2c->port);
        }
    } else if (offset == DR && *sr1 & RXNE) {
        REGISTER(block, DR) = *sr1 & BTF ? i2c->port.received : value;
        *sr1 &= ~(uint32_t)(*sr1 & BTF ? BTF : RXNE);
    }
    go_on(block);
    return value;
}

static void write_data(Block *block, uint8_t byte)
{
    I2c *i2c = block->state;
    uint32_t *sr1 = &REGISTER(block, SR1);
    REGISTER(block, DR) = byte;
    if (*sr1 & SB) {
        *sr1 &= ~(uint32_t)SB;
        i2c_port_write(block, &i2c->port, ADDRESSING, byte);
    } else if (i2c->flow == SENDS) {
        *sr1 &= ~(uint32_t)(TXE | BTF);
        i2c->has_byte = true;
    }
}

static void turn_off(Block *block)
{
    I2c *i2c = block->state;
    i2c_port_turn_off(block, &i2c->port, REGISTER(block, SR2) & BUSY);
    *i2c = (I2c){.port = i2c->port};
    REGISTER(block, SR1) = REGISTER(block, SR2) = 0;
    REGISTER(block, CR1) &= ~(uint32_t)(START | STOP);
}

static void write_register(Block *block, unsigned offset, uint32_t value, uint32_t lanes)
{
    if (offset == DR) {
        write_data(block, (uint8_t)value);
    } else if (offset == SR1) {
        REGISTER(block, SR1) &= value | ~(lanes & ERRORS);
    } else if (offset != SR2) {
        block_store(block, offset, value, lanes);
    }
    if (offset == CR1 && (REGISTER(block, CR1) & (PE | SWRST)) != PE) {
        turn_off(block);
    }
    if (offset == CR1 && value & SWRST) {
        block_reset(block);
        REGISTER(block, CR1) = SWRST;
    }
    go_on(block);
}

static bool is_at_rest(const Block *block)
{
    return REGISTER(block, CR1) & PE && !(REGISTER(block, SR2) & BUSY);
}

const Model I2C_V1_MODEL = {.registers = "CR1 CR2 OAR1 OAR2 DR SR1 SR2 CCR TRISE",
                            .state_size = sizeof(I2c),
                            .stuck_hint = I2C_STUCK_HINT,
                            .is_at_rest = is_at_rest,
                            .read = read_register,
                            .write = write_register,
                            .event = event};
