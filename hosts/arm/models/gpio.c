/* The ports, in the F1's layout and in that of every later part. Speeds and locks are not modelled.
 * ASSUMED: an input that is wired to nothing reads high unless it is pulled down, as a button that
 * is not pressed and an idle bus both do. */

#include "hosts/arm/models/models.h"
#include "hosts/arm/soc/routes.h"

enum { PINS = MCU_PORT_PINS, ALL = (1 << PINS) - 1 };
/* Choosing a pull on the F1 takes a write or two. */
enum { TOLERATED_WRITES = 8 };

typedef struct {
    uint8_t idr, odr, bsrr, brr;
} Layout;

enum { CRL = 0x00, CRH = 0x04 };
enum { MODER = 0x00, OTYPER = 0x04, PUPDR = 0x0C, AFRL = 0x20, AFRH = 0x24 };
static const Layout F1_LAYOUT = {0x08, 0x0C, 0x10, 0x14}, LAYOUT = {0x10, 0x14, 0x18, 0x28};

/* A bit for each pin. */
typedef struct {
    uint32_t output, alternate, open_drain, analog;
    uint32_t pulled_down, pulled_by_odr;
    uint32_t debug; /* held by the F1's JTAG port */
} Modes;

typedef struct {
    Modes modes;
    uint32_t low, high; /* as segsim has them */
    uint32_t ever_driven;
    uint8_t idle_writes[PINS];
} Gpio;

static const Layout *layout_of(const Block *block)
{
    return block->row.kind == KIND_GPIO_F1 ? &F1_LAYOUT : &LAYOUT;
}

/* ---- Modes ---- */

enum { MAPR = 0x04, SWJ_CFG = 7 << 24, NO_JNTRST = 1, NO_JTAG = 2, NO_DEBUG = 4 };

static uint32_t debug_pins(const Soc *soc, unsigned port)
{
    enum { SWD = 1 << 13 | 1 << 14, JTDI = 1 << 15, JTDO = 1 << 3, JNTRST = 1 << 4 };
    static const uint32_t held[][2] = {{SWD | JTDI, JTDO | JNTRST},
                                       [NO_JNTRST] = {SWD | JTDI, JTDO},
                                       [NO_JTAG] = {SWD, 0},
                                       [NO_DEBUG] = {0, 0}};
    return port < 2 ? held[field(soc->remaps, SWJ_CFG)][port] : 0;
}

static Modes f1_modes(const Block *block)
{
    enum { MODE = 3, ODD = 4, HIGH = 8, BITS = 4 };
    uint64_t config = (uint64_t)REGISTER(block, CRH) << PINS / 2 * BITS | REGISTER(block, CRL);
    Modes modes = {.debug = debug_pins(block->soc, port_number(&block->row))};
    for (unsigned pin = 0; pin < PINS; pin++, config >>= BITS) {
        uint32_t bit = 1U << pin & ~modes.debug;
        if (config & MODE) {
            *(config & HIGH ? &modes.alternate : &modes.output) |= bit;
            modes.open_drain |= bits_if(config & ODD, bit);
        } else {
            modes.analog |= bits_if(!(config & (ODD | HIGH)), bit);
            modes.pulled_by_odr |= bits_if(config & HIGH, bit);
        }
    }
    return modes;
}

static Modes later_modes(const Block *block)
{
    enum { OUTPUT = 1, ALTERNATE, ANALOG, PULL_DOWN = 2, FIELD = 3 };
    Modes modes = {.open_drain = REGISTER(block, OTYPER) & ALL};
    for (unsigned pin = 0; pin < PINS; pin++) {
        unsigned mode = REGISTER(block, MODER) >> 2 * pin & FIELD;
        unsigned pull = REGISTER(block, PUPDR) >> 2 * pin & FIELD;
        modes.output |= bits_if(mode == OUTPUT, 1U << pin);
        modes.alternate |= bits_if(mode == ALTERNATE, 1U << pin);
        modes.analog |= bits_if(mode == ANALOG, 1U << pin);
        modes.pulled_down |= bits_if(pull == PULL_DOWN, 1U << pin);
    }
    return modes;
}

/* ---- Driving ---- */

/* `also` are pins that a peripheral may have left in any state. */
static void drive(Block *block, uint32_t also)
{
    Gpio *gpio = block->state;
    uint32_t odr = REGISTER(block, layout_of(block)->odr);
    uint32_t low = gpio->modes.output & ~odr;
    uint32_t high = gpio->modes.output & odr & ~gpio->modes.open_drain;
    uint32_t moved = (low ^ gpio->low) | (high ^ gpio->high) | also;
    gpio->low = low;
    gpio->high = high;
    if (moved) {
        soc_sync(block->soc);
        segsim_mcu_drive_port(port_number(&block->row) * PINS, moved, low, high);
    }
}

static void configure(Block *block)
{
    Gpio *gpio = block->state;
    Routes *routes = &block->soc->routes[port_number(&block->row)];
    Routes old = *routes;
    bool is_f1 = block->row.kind == KIND_GPIO_F1;
    gpio->modes = is_f1 ? f1_modes(block) : later_modes(block);
    gpio->ever_driven |= gpio->modes.output | gpio->modes.alternate;
    *routes = (Routes){(uint16_t)gpio->modes.alternate, (uint16_t)gpio->modes.open_drain,
                       (uint64_t)REGISTER(block, AFRH) << 32 | REGISTER(block, AFRL)};
    drive(block, (uint32_t)(old.alternate & ~routes->alternate));
    if (old.alternate != routes->alternate || old.functions != routes->functions) {
        routes_changed(block->soc);
    }
}

static void warn_of_idle_pin(Block *block, unsigned bit)
{
    const Gpio *gpio = block->state;
    PinText pin = pin_text((int)(port_number(&block->row) * PINS + bit));
    soc_sync(block->soc);
    if (bit_at(gpio->modes.debug, bit)) {
        segsim_mcu_hint("PA13, PA14, PA15, PB3 and PB4 belong to the debug port until SWJ_CFG in "
                        "AFIO->MAPR frees them. Enable the AFIO's clock, and then use "
                        "__HAL_AFIO_REMAP_SWJ_NOJTAG() or GPIO_Remap_SWJ_JTAGDisable.");
        segsim_mcu_warn("toggles %s, which the JTAG port still holds, in %s", pin.text,
                        soc_place(block->soc).text);
    } else {
        segsim_mcu_hint("Make the pin an output, once its port's clock is on.");
        segsim_mcu_warn("toggles %s, which it never made an output, in %s", pin.text,
                        soc_place(block->soc).text);
    }
}

static void mind_idle_pins(Block *block, uint32_t pins)
{
    Gpio *gpio = block->state;
    uint32_t wired = port_wired_pins(port_number(&block->row));
    /* With nothing wired yet, any pin may be the display's. */
    pins &= wired ? wired : bits_if(block_may_reach_display(block), ALL);
    for (; pins; pins &= pins - 1) {
        unsigned bit = (unsigned)__builtin_ctz(pins);
        if (gpio->idle_writes[bit] <= TOLERATED_WRITES &&
            gpio->idle_writes[bit]++ == TOLERATED_WRITES) {
            warn_of_idle_pin(block, bit);
        }
    }
}

static void set_outputs(Block *block, uint32_t value)
{
    const Gpio *gpio = block->state;
    uint32_t *odr = &REGISTER(block, layout_of(block)->odr);
    uint32_t idle = (*odr ^ value) & ALL & ~gpio->ever_driven;
    *odr = value & ALL;
    drive(block, 0);
    if (idle) {
        mind_idle_pins(block, idle);
    }
}

static void write_register(Block *block, unsigned offset, uint32_t value, uint32_t lanes)
{
    const Layout *layout = layout_of(block);
    uint32_t odr = REGISTER(block, layout->odr);
    if (offset == layout->bsrr) {
        set_outputs(block, (odr & ~(value >> PINS)) | value);
    } else if (offset == layout->brr) {
        set_outputs(block, odr & ~value);
    } else if (offset == layout->odr) {
        set_outputs(block, (odr & ~lanes) | value);
    } else if (offset != layout->idr &&
               block_store(block, offset, value, lanes) != REGISTER(block, offset)) {
        configure(block);
    }
}

/* ---- Reading ---- */

static uint32_t read_wires(Block *block, uint32_t wired, uint32_t lanes)
{
    Soc *soc = block->soc;
    unsigned first = port_number(&block->row) * PINS;
    soc_sync(soc);
    uint32_t levels = 0;
    if (lanes & (lanes - 1)) {
        levels = segsim_mcu_read_port(first, wired);
    } else {
        levels = bits_if(segsim_mcu_read(first + (unsigned)__builtin_ctz(lanes)), lanes);
    }
    for (; wired && soc->steady_until > soc->now; wired &= wired - 1) {
        SimTime until = TIME_NEVER;
        segsim_mcu_peek(first + (unsigned)__builtin_ctz(wired), &until);
        soc->steady_until = time_min(soc->steady_until, until);
    }
    return levels;
}

static uint32_t read_register(Block *block, unsigned offset, uint32_t lanes)
{
    const Gpio *gpio = block->state;
    const Layout *layout = layout_of(block);
    if (offset != layout->idr) {
        return REGISTER(block, offset);
    }
    const Modes *modes = &gpio->modes;
    uint32_t down = modes->pulled_down | (modes->pulled_by_odr & ~REGISTER(block, layout->odr));
    uint32_t levels = gpio->high | ~(gpio->low | down);
    uint32_t wired = port_wired_pins(port_number(&block->row)) & lanes;
    if (wired) {
        levels = (levels & ~wired) | read_wires(block, wired, lanes);
    }
    return levels & ALL & ~modes->analog;
}

static void reset(Block *block)
{
    enum { ALL_FLOATING = 0x44444444 };
    if (block->row.kind == KIND_GPIO_F1) {
        REGISTER(block, CRL) = REGISTER(block, CRH) = ALL_FLOATING;
    }
    configure(block);
}

const Model GPIO_F1_MODEL = {.registers = "CRL CRH IDR ODR BSRR BRR LCKR",
                             .state_size = sizeof(Gpio),
                             .reset = reset,
                             .read = read_register,
                             .write = write_register};

const Model GPIO_MODEL = {.registers = "MODER OTYPER OSPEEDR PUPDR IDR ODR BSRR LCKR AFRL AFRH BRR",
                          .state_size = sizeof(Gpio),
                          .reset = reset,
                          .read = read_register,
                          .write = write_register};

/* ---- The F1's remapping ---- */

static void afio_write(Block *block, unsigned offset, uint32_t value, uint32_t lanes)
{
    Soc *soc = block->soc;
    block_store(block, offset, value, lanes);
    /* SWJ_CFG ignores a code that it does not have. */
    unsigned debug = field(REGISTER(block, MAPR), SWJ_CFG);
    uint32_t kept = bits_if(debug & (debug - 1), SWJ_CFG);
    soc->remaps = REGISTER(block, MAPR) = (REGISTER(block, MAPR) & ~kept) | (soc->remaps & kept);
    configure(soc_block_named(soc, "GPIOA"));
    configure(soc_block_named(soc, "GPIOB"));
    routes_changed(soc);
}

static void afio_reset(Block *block)
{
    block->soc->remaps = 0;
}

const Model AFIO_MODEL = {.registers = "EVCR MAPR EXTICR1 EXTICR2 EXTICR3 EXTICR4",
                          .reset = afio_reset,
                          .write = afio_write};
