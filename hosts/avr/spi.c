/* The SPI as a master. Its edges are made only as the CPU reaches them, so a /CS that the firmware
 * raises too soon cuts the byte short, as it would on a board. */

#include "hosts/avr/mcu.h"
#include "hosts/avr/parts.h"

enum { SPR = 0x03, CPHA = 0x04, CPOL = 0x08, MSTR = 0x10, DORD = 0x20, SPE = 0x40 };
enum { SPI2X = 0x01, WCOL = 0x40, SPIF = 0x80 };
enum { CLOCK_EDGES = 2 * CHAR_BIT };

static bool is_master(uint8_t control)
{
    return control & SPE && control & MSTR;
}

static void set_level(Mcu *mcu, PinMask pin, bool high)
{
    mcu->overrides.high = (mcu->overrides.high & ~pin) | (high ? pin : 0);
}

static uint8_t bit_in_turn(uint8_t control, unsigned turn)
{
    return (uint8_t)(1U << (control & DORD ? turn : CHAR_BIT - 1 - turn));
}

/* Edge 0 is the write to SPDR, and the clock's leading edges are the odd ones. */
static void make_edge(Mcu *mcu, unsigned edge, SimTime time)
{
    Spi *spi = &mcu->spi;
    uint8_t control = mcu->avr->data[spi->model->r_spcr];
    bool leads = edge % 2;
    bool shifts = leads == ((control & CPHA) != 0);
    if (shifts && edge < CLOCK_EDGES) {
        set_level(mcu, spi->out, spi->sending & bit_in_turn(control, edge / 2));
    } else if (!shifts && edge > 0 && (!spi->in || wires_levels(&mcu->wires, time) & spi->in)) {
        spi->receiving |= bit_in_turn(control, (edge - 1) / 2);
    }
    set_level(mcu, spi->clock, leads != ((control & CPOL) != 0));
    pins_update(mcu, time);
}

void spi_catch_up(Mcu *mcu, avr_cycle_count_t cycle)
{
    Spi *spi = &mcu->spi;
    for (; spi->busy && spi->edges <= CLOCK_EDGES; spi->edges++) {
        avr_cycle_count_t due = spi->started + spi->edges * spi->half_period;
        if (due > cycle) {
            return;
        }
        make_edge(mcu, spi->edges, mcu_time(mcu, due));
    }
}

static avr_cycle_count_t finish(avr_t *avr, avr_cycle_count_t when, void *context)
{
    Mcu *mcu = context;
    Spi *spi = &mcu->spi;
    spi_catch_up(mcu, when);
    spi->busy = false;
    avr->data[spi->model->r_spdr] = spi->receiving;
    avr_raise_interrupt(avr, &spi->model->spi);
    return 0;
}

static void clear_flags(avr_t *avr, const Spi *spi)
{
    avr_clear_interrupt(avr, &spi->model->spi);
    avr->data[spi->model->r_spsr] &= (uint8_t) ~(SPIF | WCOL);
}

static void write_data(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    static const unsigned half_periods[] = {2, 8, 32, 64};
    (void)address;
    Mcu *mcu = context;
    Spi *spi = &mcu->spi;
    uint8_t control = avr->data[spi->model->r_spcr];
    uint8_t *status = &avr->data[spi->model->r_spsr];
    if (spi->busy) {
        *status |= WCOL;
        return;
    }
    clear_flags(avr, spi);
    if (is_master(control)) {
        spi->half_period = half_periods[control & SPR] >> (*status & SPI2X);
        spi->started = avr->cycle + 1;
        spi->sending = value;
        spi->receiving = 0;
        spi->edges = 0;
        spi->busy = true;
        avr_cycle_timer_register(avr, 1 + CLOCK_EDGES * spi->half_period, finish, mcu);
    }
}

static uint8_t read_data(avr_t *avr, avr_io_addr_t address, void *context)
{
    const Mcu *mcu = context;
    clear_flags(avr, &mcu->spi);
    return avr->data[address];
}

static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    Mcu *mcu = context;
    Spi *spi = &mcu->spi;
    spi_catch_up(mcu, avr->cycle);
    avr->data[address] = value;
    if (!is_master(value)) {
        avr_cycle_timer_cancel(avr, finish, mcu);
        spi->busy = false;
    }
    if (!spi->busy) {
        Overrides *overrides = &mcu->overrides;
        overrides->level_set = is_master(value) ? spi->clock | spi->out : 0;
        overrides->taken = (overrides->taken & ~spi->in) | (is_master(value) ? spi->in : 0);
        set_level(mcu, spi->clock, value & CPOL);
        pins_update(mcu, mcu_time(mcu, avr->cycle + 1));
    }
}

static void write_status(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    (void)context;
    avr->data[address] = (avr->data[address] & (uint8_t)~SPI2X) | (value & SPI2X);
}

static PinMask chip_pin_on(Mcu *mcu, const char *name)
{
    int pin = pins_wired_to(mcu, name);
    return pin == UNWIRED ? 0 : PIN_BIT(pin);
}

void spi_connect(Mcu *mcu)
{
    Spi *spi = &mcu->spi;
    spi->model = (avr_spi_t *)mcu_module(mcu, "spi", NULL);
    if (spi->model) {
        PartPins pins = part_pins(mcu->avr->mmcu);
        spi->clock = chip_pin_on(mcu, pins.sck);
        spi->out = chip_pin_on(mcu, pins.mosi);
        spi->in = chip_pin_on(mcu, pins.miso);
        mcu_take_register(mcu, spi->model->r_spcr, write_control, mcu);
        mcu_take_register(mcu, spi->model->r_spsr, write_status, mcu);
        mcu_take_register(mcu, spi->model->r_spdr, write_data, mcu);
        mcu->avr->io[AVR_DATA_TO_IO(spi->model->r_spdr)].r.c = read_data;
        mcu->avr->io[AVR_DATA_TO_IO(spi->model->r_spdr)].r.param = mcu;
    }
}

void spi_reset(Mcu *mcu)
{
    mcu->spi.busy = false;
}
