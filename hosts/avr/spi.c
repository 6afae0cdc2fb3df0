/* The SPI as a master. Its edges are made only as the CPU reaches them, so a /CS that the firmware
 * raises too soon cuts the byte short, as it would on a board. */

#include "hosts/avr/mcu.h"

enum { SPR = 0x03, CPHA = 0x04, CPOL = 0x08, MSTR = 0x10, DORD = 0x20, SPE = 0x40 };
enum { SPI2X = 0x01, WCOL = 0x40, SPIF = 0x80 };
enum { CLOCK_EDGES = 2 * CHAR_BIT };

static bool is_master(uint8_t control)
{
    return control & SPE && control & MSTR;
}

/* On every part, the SPI's pins share a port. */
static Port *port_of(Mcu *mcu)
{
    return mcu_pin(mcu, mcu->pins.sck).port;
}

/* Lets go of the pins, whether or not the byte is whole. */
static void stop_shifting(Mcu *mcu)
{
    Spi *spi = &mcu->spi;
    spi->busy = false;
    spi->bus.sck = spi->bus.mosi = spi->bus.miso = MCU_NO_PIN;
    port_of(mcu)->shifting = 0;
}

static avr_cycle_count_t finish(avr_t *avr, avr_cycle_count_t when, void *context)
{
    Mcu *mcu = context;
    Spi *spi = &mcu->spi;
    segsim_mcu_pass_until(spi->bus.done_at);
    stop_shifting(mcu);
    port_update(port_of(mcu), when);
    avr->data[spi->model->r_spdr] = (uint8_t)spi->bus.received;
    avr_raise_interrupt(avr, &spi->model->spi);
    return 0;
}

static void clear_flags(avr_t *avr, const Spi *spi)
{
    avr_clear_interrupt(avr, &spi->model->spi);
    avr->data[spi->model->r_spsr] &= (uint8_t) ~(SPIF | WCOL);
}

/* Returns the pin if the port has it as an output, and so lets the SPI drive it. */
static int take_output(Mcu *mcu, int number)
{
    PortPin pin = mcu_pin(mcu, number);
    uint8_t mask = pin.mask & (pin.port->low | pin.port->high);
    pin.port->shifting |= mask;
    pin.port->stale |= mask;
    return mask ? number : MCU_NO_PIN;
}

static void shift(Mcu *mcu, uint8_t value)
{
    static const unsigned half_periods[] = {2, 8, 32, 64};
    avr_t *avr = mcu->avr;
    Spi *spi = &mcu->spi;
    uint8_t control = avr->data[spi->model->r_spcr];
    unsigned half_period = half_periods[control & SPR] >> (avr->data[spi->model->r_spsr] & SPI2X);
    segsim_mcu_pass_until(mcu_time(mcu, avr->cycle + 1));
    spi->bus = (McuSpi){
        .sck = take_output(mcu, mcu->pins.sck),
        .mosi = take_output(mcu, mcu->pins.mosi),
        .miso = mcu->pins.miso,
        .half_period = mcu_time(mcu, half_period),
        .idles_high = control & CPOL,
        .samples_late = control & CPHA,
        .lsb_first = control & DORD,
        .hint = mcu->is_sketch ? "SPI makes this clock. Give SPI.beginTransaction() an SPISettings "
                                 "with a lower rate, such as 125000."
                               : "The SPI makes this clock. Divide it further with SPR1 and SPR0."};
    spi->busy = true;
    set_bits(&port_of(mcu)->levels_set, mcu_pin(mcu, mcu->pins.mosi).mask,
             value >> (control & DORD ? CHAR_BIT - 1 : 0) & 1);
    segsim_mcu_spi_begin(&spi->bus, value, CHAR_BIT);
    avr_cycle_timer_register(avr, 1 + CLOCK_EDGES * half_period, finish, mcu);
}

static void write_data(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    (void)address;
    Mcu *mcu = context;
    Spi *spi = &mcu->spi;
    if (spi->busy) {
        avr->data[spi->model->r_spsr] |= WCOL;
        return;
    }
    clear_flags(avr, spi);
    uint8_t control = avr->data[spi->model->r_spcr];
    if (is_master(control)) {
        shift(mcu, value);
    } else if (mcu->is_sketch && !(control & SPE)) {
        segsim_mcu_hint("Call SPI.begin() first, and once more than SPI.end().");
        segsim_mcu_crash("hangs: it waits for a byte to go out while the SPI is off");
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
    Port *port = port_of(mcu);
    segsim_mcu_pass_until(mcu_time(mcu, avr->cycle));
    avr->data[address] = value;
    if (!is_master(value)) {
        avr_cycle_timer_cancel(avr, finish, mcu);
        stop_shifting(mcu);
    }
    if (!mcu->spi.busy) {
        uint8_t clock = mcu_pin(mcu, mcu->pins.sck).mask;
        set_bits(&port->level_set, clock | mcu_pin(mcu, mcu->pins.mosi).mask, is_master(value));
        set_bits(&port->taken, mcu_pin(mcu, mcu->pins.miso).mask, is_master(value));
        set_bits(&port->levels_set, clock, value & CPOL);
        port_update(port, avr->cycle + 1);
    }
}

static void write_status(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    (void)context;
    set_bits(&avr->data[address], SPI2X, value & SPI2X);
}

void spi_connect(Mcu *mcu)
{
    Spi *spi = &mcu->spi;
    spi->model = (avr_spi_t *)mcu_module(mcu, "spi", NULL);
    if (spi->model) {
        mcu_take_register(mcu, spi->model->r_spcr, write_control, mcu);
        mcu_take_register(mcu, spi->model->r_spsr, write_status, mcu);
        mcu_take_register(mcu, spi->model->r_spdr, write_data, mcu);
        mcu_take_reading(mcu, spi->model->r_spdr, read_data, mcu);
    }
}

void spi_reset(Mcu *mcu)
{
    stop_shifting(mcu);
}
