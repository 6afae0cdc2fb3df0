/* The I2C of the F0 and G0, as a master with seven-bit addresses, alone on its bus. */

#include "hosts/arm/models/i2c_port.h"

enum { CR1 = 0x00, CR2 = 0x04, TIMINGR = 0x10, ISR = 0x18, ICR = 0x1C, RXDR = 0x24, TXDR = 0x28 };
enum { PE = 1, TCIE = 1 << 6, DNF = 0xF << 8, ANFOFF = 1 << 12, TXDMAEN = 1 << 14 };
enum { RXDMAEN = 1 << 15 };
enum { ADDRESS = 0xFE, RD_WRN = 1 << 10, START = 1 << 13, STOP = 1 << 14, NBYTES = 0xFF << 16 };
enum { RELOAD = 1 << 24, AUTOEND = 1 << 25 };
/* CR1 enables the interrupts of TXIS to TC with the same bits. */
enum { TXE = 1, TXIS = 2, RXNE = 4, NACKF = 1 << 4, STOPF = 1 << 5, TC = 1 << 6, TCR = 1 << 7 };
enum { BUSY = 1 << 15 };
enum { SCLL = 0xFF, SCLH = 0xFF << 8, PRESC_AT = 28 };

/* Each phase of the clock starts when the controller has seen the edge, through its filters. */
enum { FEWEST_SYNC_TICKS = 2 };
#define SHORTEST_FILTER (50 * TIME_NS)
#define LONGEST_FILTER (260 * TIME_NS)
#define LONGEST_EDGE (300 * TIME_NS)

typedef struct {
    I2cPort port;
    bool is_moving, reads, was_refused;
    unsigned left;   /* of NBYTES, not yet begun */
    bool holds_byte; /* received, with no room for it in RXDR */
} I2c;

static void start(Block *block)
{
    I2c *i2c = block->state;
    uint32_t timing = REGISTER(block, TIMINGR);
    uint32_t cr1 = REGISTER(block, CR1);
    int64_t ticks = (field(timing, SCLL) + field(timing, SCLH) + 2) * ((timing >> PRESC_AT) + 1) +
                    2 * (FEWEST_SYNC_TICKS + field(cr1, DNF));
    bool filters = !(cr1 & ANFOFF);
    SimTime slack =
        block_duration(block, 1) + LONGEST_EDGE + (filters ? LONGEST_FILTER - SHORTEST_FILTER : 0);
    i2c_port_start(block, &i2c->port,
                   block_duration(block, ticks) + (filters ? 2 * SHORTEST_FILTER : 0), 2 * slack);
    REGISTER(block, ISR) = (REGISTER(block, ISR) & ~(uint32_t)(TC | TCR)) | BUSY;
    i2c->is_moving = false;
}

static void stop(Block *block)
{
    I2c *i2c = block->state;
    REGISTER(block, ISR) &= ~(uint32_t)(TC | TCR);
    i2c->is_moving = i2c->was_refused = false;
    i2c_port_stop(block, &i2c->port);
}

static void begin_piece(Block *block)
{
    I2c *i2c = block->state;
    uint32_t cr2 = REGISTER(block, CR2);
    uint32_t *isr = &REGISTER(block, ISR);
    bool is_done = i2c->is_moving && i2c->left == 0 && !i2c->holds_byte;
    if (i2c->was_refused || (cr2 & STOP && *isr & BUSY) ||
        (is_done && (cr2 & (AUTOEND | RELOAD)) == AUTOEND && !(*isr & TC))) {
        stop(block);
    } else if (cr2 & START && (is_done || !i2c->is_moving)) {
        start(block);
    } else if (is_done) {
        *isr |= cr2 & RELOAD ? TCR : TC;
    } else if (i2c->is_moving && i2c->reads && !i2c->holds_byte) {
        i2c->left--;
        i2c_port_begin_read(block, &i2c->port);
    } else if (i2c->is_moving && !i2c->reads && !(*isr & TXE)) {
        i2c->left--;
        *isr |= TXE;
        i2c_port_write(block, &i2c->port, WRITING, (uint8_t)REGISTER(block, TXDR));
    }
}

static void go_on(Block *block)
{
    I2c *i2c = block->state;
    uint32_t *isr = &REGISTER(block, ISR);
    uint32_t cr1 = REGISTER(block, CR1);
    if (i2c->holds_byte && !(*isr & RXNE)) {
        REGISTER(block, RXDR) = i2c->port.received;
        *isr |= RXNE;
        i2c->holds_byte = false;
    }
    if (i2c->port.piece == RESTING && cr1 & PE) {
        begin_piece(block);
    }
    bool wants_byte = i2c->is_moving && !i2c->reads && i2c->left > 0 && *isr & TXE;
    *isr = (*isr & ~(uint32_t)TXIS) | bits_if(wants_byte, TXIS);
    uint32_t enabled = (cr1 & (TXIS | RXNE | NACKF | STOPF | TC)) | bits_if(cr1 & TCIE, TCR);
    block_interrupt(block, (*isr & enabled) != 0);
    block_request_dma(block, cr1 & TXDMAEN && *isr & TXIS, cr1 & RXDMAEN && *isr & RXNE);
}

static void event(Block *block)
{
    I2c *i2c = block->state;
    Piece piece = i2c->port.piece;
    uint32_t *cr2 = &REGISTER(block, CR2);
    i2c->port.piece = RESTING;
    if (piece == STARTING) {
        i2c->reads = *cr2 & RD_WRN;
        i2c->left = field(*cr2, NBYTES);
        i2c_port_write(block, &i2c->port, ADDRESSING, (uint8_t)((*cr2 & ADDRESS) | i2c->reads));
    } else if (piece == ADDRESSING || piece == WRITING) {
        *cr2 &= ~bits_if(piece == ADDRESSING, START);
        i2c->is_moving = i2c->port.was_acknowledged;
        i2c->was_refused = !i2c->port.was_acknowledged;
        REGISTER(block, ISR) |= bits_if(i2c->was_refused, NACKF);
    } else if (piece == READING) {
        bool wants_more = (i2c->left > 0 || *cr2 & RELOAD) && !(*cr2 & STOP);
        i2c_port_end_read(block, &i2c->port, wants_more);
    } else if (piece == ACKNOWLEDGING) {
        i2c->holds_byte = true;
    } else if (piece == STOPPING) {
        *cr2 &= ~(uint32_t)STOP;
        REGISTER(block, ISR) = (REGISTER(block, ISR) & ~(uint32_t)BUSY) | STOPF;
    }
    go_on(block);
}

static uint32_t read_register(Block *block, unsigned offset, uint32_t lanes)
{
    (void)lanes;
    uint32_t value = REGISTER(block, offset);
    if (offset == RXDR) {
        REGISTER(block, ISR) &= ~(uint32_t)RXNE;
        go_on(block);
    }
    return value;
}

static void turn_off(Block *block)
{
    I2c *i2c = block->state;
    i2c_port_turn_off(block, &i2c->port, REGISTER(block, ISR) & BUSY);
    *i2c = (I2c){.port = i2c->port};
    REGISTER(block, ISR) = TXE;
    REGISTER(block, CR2) &= ~(uint32_t)(START | STOP);
}

static void write_register(Block *block, unsigned offset, uint32_t value, uint32_t lanes)
{
    I2c *i2c = block->state;
    uint32_t *isr = &REGISTER(block, ISR);
    if (offset == ISR) {
        *isr |= value & TXE; /* which flushes TXDR */
    } else if (offset == ICR) {
        *isr &= ~(value & (NACKF | STOPF));
    } else if (offset == CR2) {
        /* Writing 0 takes back neither request, and there is nothing to stop on an idle bus. */
        block_store(block, CR2, value, lanes & ~(REGISTER(block, CR2) & (START | STOP)));
        REGISTER(block, CR2) &= ~bits_if(!(*isr & BUSY), STOP);
        if (*isr & TCR && field(REGISTER(block, CR2), NBYTES) > 0) {
            i2c->left = field(REGISTER(block, CR2), NBYTES);
            *isr &= ~(uint32_t)TCR;
        }
    } else if (offset != TXDR || *isr & TXE) {
        block_store(block, offset, value, lanes);
        *isr &= ~bits_if(offset == TXDR, TXE);
    }
    if (!(REGISTER(block, CR1) & PE)) {
        turn_off(block);
    }
    go_on(block);
}

static void reset(Block *block)
{
    *(I2c *)block->state = (I2c){0};
    REGISTER(block, ISR) = TXE;
}

static bool is_at_rest(const Block *block)
{
    return REGISTER(block, CR1) & PE && !(REGISTER(block, ISR) & (BUSY | NACKF));
}

const Model I2C_V2_MODEL = {.registers =
                                "CR1 CR2 OAR1 OAR2 TIMINGR TIMEOUTR ISR ICR PECR RXDR TXDR",
                            .state_size = sizeof(I2c),
                            .stuck_hint = I2C_STUCK_HINT,
                            .is_at_rest = is_at_rest,
                            .reset = reset,
                            .read = read_register,
                            .write = write_register,
                            .event = event};
