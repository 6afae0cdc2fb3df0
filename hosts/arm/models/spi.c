/* The SPI as a master, with a buffer of one word or, on the later parts, FIFOs of four bytes. A
 * slave, CRCs, TI frames and I2S are not modelled. ASSUMED: the first word starts half a clock
 * after it is written, and the pins keep their levels when the SPI is turned off. */

#include "hosts/arm/models/models.h"
#include "hosts/arm/soc/routes.h"

#include <limits.h>

enum { CR1 = 0x00, CR2 = 0x04, SR = 0x08, DR = 0x0C };
enum { CPHA = 1, CPOL = 2, MSTR = 4, BR = 7 << 3, SPE = 1 << 6, LSBFIRST = 1 << 7, SSI = 1 << 8 };
enum { SSM = 1 << 9, RXONLY = 1 << 10, DFF = 1 << 11, BIDIOE = 1 << 14, BIDIMODE = 1 << 15 };
enum { RXDMAEN = 1, TXDMAEN = 2, SSOE = 4, NSSP = 8, ERRIE = 1 << 5, RXNEIE = 1 << 6 };
enum { TXEIE = 1 << 7, DS = 0xF << 8, PY32_DS = 1 << 11, FRXTH = 1 << 12 };
enum { RXNE = 1, TXE = 2, MODF = 1 << 5, OVR = 1 << 6, BSY = 1 << 7, FRLVL_AT = 9, FTLVL_AT = 11 };
enum { FIFO_BYTES = 4, FULL_LEVEL = 3, SHORTEST_WORD = 4, LONGEST_WORD = 16 };

typedef struct {
    uint32_t bytes; /* the oldest lowest */
    unsigned count;
} Fifo;

typedef enum { IDLE, STARTING, SHIFTING, PULSING } Phase;

typedef struct {
    McuSpi wire;
    int pins[MAX_SIGNALS];
    Fifo out, in;
    Phase phase;
    uint32_t word;
    bool overran, overrun_was_read, mode_fault, has_warned;
} Spi;

/* ---- Settings ---- */

static bool has_fifos(const Block *block)
{
    return block->row.kind != KIND_SPI;
}

static unsigned word_bits(const Block *block)
{
    if (block->row.kind == KIND_SPI_FIFO) {
        unsigned bits = field(REGISTER(block, CR2), DS) + 1;
        return bits < SHORTEST_WORD ? CHAR_BIT : bits;
    }
    bool is_long = has_fifos(block) ? REGISTER(block, CR2) & PY32_DS : REGISTER(block, CR1) & DFF;
    return is_long ? LONGEST_WORD : CHAR_BIT;
}

static unsigned word_bytes(const Block *block)
{
    return word_bits(block) > CHAR_BIT ? 2 : 1;
}

static unsigned capacity(const Block *block)
{
    return has_fifos(block) ? FIFO_BYTES : word_bytes(block);
}

static bool is_master(const Block *block)
{
    return (REGISTER(block, CR1) & (SPE | MSTR)) == (SPE | MSTR);
}

static bool only_receives(const Block *block)
{
    uint32_t cr1 = REGISTER(block, CR1);
    return cr1 & BIDIMODE ? !(cr1 & BIDIOE) : cr1 & RXONLY;
}

static bool drives_select(const Block *block)
{
    return !(REGISTER(block, CR1) & SSM) && REGISTER(block, CR2) & SSOE;
}

static bool pulses_select(const Block *block)
{
    return block->row.kind == KIND_SPI_FIFO && drives_select(block) &&
           REGISTER(block, CR2) & NSSP && !(REGISTER(block, CR1) & CPHA);
}

/* ---- Buffers and flags ---- */

static void put(Fifo *fifo, uint32_t value, unsigned count)
{
    for (; count > 0 && fifo->count < FIFO_BYTES; count--, value >>= CHAR_BIT) {
        fifo->bytes |= (value & UINT8_MAX) << fifo->count++ * CHAR_BIT;
    }
}

static uint32_t take(Fifo *fifo, unsigned count)
{
    uint32_t value = fifo->bytes & (count == 1 ? UINT8_MAX : UINT16_MAX);
    fifo->bytes >>= count * CHAR_BIT;
    fifo->count -= count < fifo->count ? count : fifo->count;
    return value;
}

static uint32_t level(const Fifo *fifo)
{
    return fifo->count < FULL_LEVEL ? fifo->count : FULL_LEVEL;
}

static uint32_t status(const Block *block)
{
    const Spi *spi = block->state;
    uint32_t flags = bits_if(spi->overran, OVR) | bits_if(spi->mode_fault, MODF) |
                     bits_if(spi->phase != IDLE, BSY);
    if (!has_fifos(block)) {
        return flags | bits_if(spi->in.count > 0, RXNE) | bits_if(spi->out.count == 0, TXE);
    }
    return flags | bits_if(spi->in.count >= (REGISTER(block, CR2) & FRXTH ? 1U : 2U), RXNE) |
           bits_if(spi->out.count <= FIFO_BYTES / 2, TXE) | level(&spi->in) << FRLVL_AT |
           level(&spi->out) << FTLVL_AT;
}

static void follow_flags(Block *block)
{
    uint32_t flags = status(block);
    uint32_t cr2 = REGISTER(block, CR2);
    block_interrupt(block, (flags & TXE && cr2 & TXEIE) || (flags & RXNE && cr2 & RXNEIE) ||
                               (flags & (OVR | MODF) && cr2 & ERRIE));
    block_request_dma(block, flags & TXE && cr2 & TXDMAEN, flags & RXNE && cr2 & RXDMAEN);
}

/* ---- Pins ---- */

static void drive(int pin, McuDrive level)
{
    if (pin != MCU_NO_PIN) {
        segsim_mcu_drive((unsigned)pin, level);
    }
}

static void drive_select(const Block *block, bool is_selected)
{
    const Spi *spi = block->state;
    if (drives_select(block)) {
        drive(spi->pins[SPI_NSS], is_selected ? MCU_LOW : MCU_HIGH);
    }
}

/* A word under way keeps the settings that it began with. */
static void take_pins(Block *block)
{
    Spi *spi = block->state;
    uint32_t cr1 = REGISTER(block, CR1);
    soc_sync(block->soc);
    if (spi->phase == SHIFTING) {
        return;
    }
    spi->wire.sck = spi->pins[SPI_SCK];
    spi->wire.mosi = only_receives(block) ? MCU_NO_PIN : spi->pins[SPI_MOSI];
    spi->wire.miso = !(cr1 & BIDIMODE)      ? spi->pins[SPI_MISO]
                     : only_receives(block) ? spi->pins[SPI_MOSI]
                                            : MCU_NO_PIN;
    spi->wire.half_period = block_duration(block, 1 << field(cr1, BR));
    spi->wire.idles_high = cr1 & CPOL;
    spi->wire.samples_late = cr1 & CPHA;
    spi->wire.lsb_first = cr1 & LSBFIRST;
    spi->wire.hint = "The SPI makes this clock. Raise its prescaler (BR in CR1), or if that is at "
                     "256 already, slow the APB clock.";
    if (is_master(block)) {
        segsim_mcu_spi_idle(&spi->wire);
    }
    if (is_master(block) && only_receives(block)) {
        drive(spi->pins[SPI_MOSI], MCU_RELEASE);
    }
    drive_select(block, is_master(block) && !pulses_select(block));
}

static void reroute(Block *block)
{
    Spi *spi = block->state;
    for (Signal signal = SPI_SCK; signal <= SPI_NSS; signal++) {
        spi->pins[signal] = route_find(block, signal);
    }
    if (spi->phase == SHIFTING && spi->wire.sck != spi->pins[SPI_SCK]) {
        spi->wire.sck = MCU_NO_PIN;
    }
    if (spi->phase == SHIFTING && spi->wire.mosi != spi->pins[SPI_MOSI]) {
        spi->wire.mosi = MCU_NO_PIN;
    }
    if (is_master(block)) {
        take_pins(block);
    }
}

/* ---- Words ---- */

static bool load_word(Block *block)
{
    Spi *spi = block->state;
    if (!is_master(block) || (!only_receives(block) && spi->out.count < word_bytes(block))) {
        return false;
    }
    spi->word = only_receives(block) ? 0 : take(&spi->out, word_bytes(block));
    return true;
}

static void enter(Block *block, Phase phase)
{
    Spi *spi = block->state;
    spi->phase = phase;
    if (phase == SHIFTING) {
        drive_select(block, true);
        segsim_mcu_spi_begin(&spi->wire, spi->word, word_bits(block));
    }
    block_schedule(block,
                   phase == SHIFTING ? spi->wire.done_at : block->soc->now + spi->wire.half_period);
}

static void start_if_idle(Block *block)
{
    Spi *spi = block->state;
    if (spi->phase != IDLE || !load_word(block)) {
        return;
    }
    take_pins(block);
    enter(block, STARTING);
    if (spi->wire.sck == MCU_NO_PIN && !spi->has_warned && block_may_reach_display(block)) {
        spi->has_warned = true;
        segsim_mcu_remark("%s sends in %s, but no pin is set to its SCK's alternate function",
                          block->row.name, soc_place(block->soc).text);
    }
}

static void receive(Block *block)
{
    Spi *spi = block->state;
    if (REGISTER(block, CR1) & BIDIMODE && !only_receives(block)) {
        return;
    }
    if (spi->in.count + word_bytes(block) > capacity(block)) {
        spi->overran = true;
    } else {
        put(&spi->in, spi->wire.received, word_bytes(block));
    }
}

static void event(Block *block)
{
    Spi *spi = block->state;
    soc_sync(block->soc);
    if (spi->phase == STARTING) {
        enter(block, SHIFTING);
    } else if (spi->phase == SHIFTING && pulses_select(block)) {
        receive(block);
        enter(block, PULSING);
    } else {
        bool follows_on = spi->phase == SHIFTING;
        if (follows_on) {
            receive(block);
        }
        spi->phase = IDLE;
        take_pins(block);
        if (load_word(block)) {
            enter(block, follows_on ? SHIFTING : STARTING);
        }
    }
    follow_flags(block);
}

/* ---- Registers ---- */

/* With FIFOs, an access of 16 bits moves two bytes however short the words are. */
static unsigned bytes_in_access(const Block *block, uint32_t lanes)
{
    return !has_fifos(block) ? word_bytes(block) : lanes > UINT8_MAX ? 2 : 1;
}

static uint32_t read_register(Block *block, unsigned offset, uint32_t lanes)
{
    Spi *spi = block->state;
    uint32_t value = REGISTER(block, offset);
    if (offset == SR) {
        value = status(block);
        spi->overran &= !spi->overrun_was_read;
        spi->overrun_was_read = false;
    } else if (offset == DR) {
        value = spi->in.count ? take(&spi->in, bytes_in_access(block, lanes)) : value;
        REGISTER(block, DR) = value;
        spi->overrun_was_read = spi->overran;
    }
    follow_flags(block);
    return value;
}

static void write_control(Block *block, uint32_t old)
{
    Spi *spi = block->state;
    spi->mode_fault = is_master(block) && (REGISTER(block, CR1) & (SSM | SSI)) == SSM;
    if (spi->mode_fault) {
        REGISTER(block, CR1) &= ~(uint32_t)(SPE | MSTR);
        soc_sync(block->soc);
        segsim_mcu_remark("%s had a mode fault in %s, and is off: with SSM, a master needs SSI too",
                          block->row.name, soc_place(block->soc).text);
    }
    if (is_master(block) || old & SPE) {
        take_pins(block);
    }
}

static void write_register(Block *block, unsigned offset, uint32_t value, uint32_t lanes)
{
    Spi *spi = block->state;
    uint32_t old = REGISTER(block, CR1);
    if (offset == DR) {
        spi->out = has_fifos(block) ? spi->out : (Fifo){0};
        put(&spi->out, value, bytes_in_access(block, lanes));
    } else if (offset != SR) {
        block_store(block, offset, value, lanes);
        write_control(block, old);
    }
    start_if_idle(block);
    follow_flags(block);
}

static void reset(Block *block)
{
    enum { EIGHT_BITS = 0x700 };
    Spi *spi = block->state;
    /* segsim may still be shifting a word, which now leads nowhere. */
    *spi = (Spi){.wire = spi->wire};
    spi->wire.sck = spi->wire.mosi = spi->wire.miso = MCU_NO_PIN;
    REGISTER(block, CR2) = bits_if(block->row.kind == KIND_SPI_FIFO, EIGHT_BITS);
    reroute(block);
}

static bool is_at_rest(const Block *block)
{
    const Spi *spi = block->state;
    return is_master(block) && (spi->in.count == 0 || status(block) & RXNE);
}

const Model SPI_MODEL = {
    .registers = "CR1 CR2 SR DR",
    .state_size = sizeof(Spi),
    .stuck_hint = "Check that the SPI is an enabled master (MSTR and SPE). RXNE comes only after a "
                  "word is sent, and with FIFOs it needs FRXTH to show a single byte.",
    .is_at_rest = is_at_rest,
    .reset = reset,
    .read = read_register,
    .write = write_register,
    .event = event,
    .reroute = reroute};
