/* The two-wire interface as a master, after the ATmega328P's datasheet. ASSUMED: its edges are
 * those of segsim's own I2C host at the programmed rate, which keep the bus's limits. */

#include "hosts/avr/mcu.h"

enum {
    TWIE = 0x01,
    TWEN = 0x04,
    TWWC = 0x08,
    TWSTO = 0x10,
    TWSTA = 0x20,
    TWEA = 0x40,
    TWINT = 0x80
};
enum { TWPS = 0x03, FIXED_CYCLES = 16 };

enum {
    STATUS_START = 0x08,
    STATUS_REPEATED_START = 0x10,
    STATUS_WRITE_ADDRESS = 0x18,
    STATUS_WRITTEN = 0x28,
    STATUS_READ_ADDRESS = 0x40,
    STATUS_READ = 0x50,
    STATUS_NACK = 0x08, /* added to any of the last four */
    STATUS_NONE = 0xF8,
};

static void take_pins(Mcu *mcu, bool enabled)
{
    /* On every part, the two share a port. */
    PortPin scl = mcu_pin(mcu, mcu->pins.scl);
    uint8_t both = scl.mask | mcu_pin(mcu, mcu->pins.sda).mask;
    set_bits(&scl.port->taken, both, enabled);
    scl.port->stale |= both;
    port_update(scl.port, mcu->avr->cycle + 1);
}

/* ---- Operations ---- */

static void show_status(const Mcu *mcu, uint8_t status)
{
    uint8_t *twsr = &mcu->avr->data[mcu->twi.model->r_twsr];
    *twsr = status | (*twsr & TWPS);
}

static avr_cycle_count_t finish(avr_t *avr, avr_cycle_count_t when, void *context)
{
    (void)when;
    Mcu *mcu = context;
    Twi *twi = &mcu->twi;
    twi->busy = false;
    avr->data[twi->model->r_twcr] &= (uint8_t)~TWSTO;
    avr->data[twi->model->r_twdr] = twi->received;
    show_status(mcu, twi->status);
    if (twi->status != STATUS_NONE) {
        avr_raise_interrupt(avr, &twi->model->twi);
    }
    return 0;
}

static uint8_t move_byte(Twi *twi, uint8_t control)
{
    if (twi->phase == TWI_READING) {
        twi->received = segsim_mcu_i2c_read(&twi->bus, control & TWEA);
        return STATUS_READ + (control & TWEA ? 0 : STATUS_NACK);
    }
    uint8_t status = STATUS_WRITTEN;
    if (twi->phase == TWI_STARTED) {
        twi->phase = twi->received & 1 ? TWI_READING : TWI_WRITING;
        status = twi->phase == TWI_READING ? STATUS_READ_ADDRESS : STATUS_WRITE_ADDRESS;
    }
    return (uint8_t)(status + (segsim_mcu_i2c_write(&twi->bus, twi->received) ? 0 : STATUS_NACK));
}

/* Returns the status that it will end with. */
static uint8_t operate(Twi *twi, uint8_t control)
{
    if (control & TWSTO && twi->phase != TWI_IDLE) {
        segsim_mcu_i2c_stop(&twi->bus);
        twi->phase = TWI_IDLE;
    }
    if (control & TWSTA) {
        uint8_t status = twi->phase == TWI_IDLE ? STATUS_START : STATUS_REPEATED_START;
        segsim_mcu_i2c_start(&twi->bus);
        twi->phase = TWI_STARTED;
        return status;
    }
    return twi->phase == TWI_IDLE ? STATUS_NONE : move_byte(twi, control);
}

static void begin(Mcu *mcu, uint8_t control)
{
    Twi *twi = &mcu->twi;
    const uint8_t *data = mcu->avr->data;
    unsigned prescaler_shift = 2U * (data[twi->model->r_twsr] & TWPS);
    int cycles = FIXED_CYCLES + (2 * data[twi->model->r_twbr] << prescaler_shift);
    twi->bus.hertz = (uint32_t)time_max(mcu->frequency / FREQUENCY_HZ / cycles, 1);
    twi->received = data[twi->model->r_twdr];
    twi->status = operate(twi, control);
    twi->busy = true;
    show_status(mcu, STATUS_NONE);
    mcu_call_at(mcu, twi->bus.done_at, finish);
}

/* ---- Registers ---- */

static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    Mcu *mcu = context;
    Twi *twi = &mcu->twi;
    uint8_t old = avr->data[address];
    segsim_mcu_pass_until(mcu_time(mcu, avr->cycle + 1));
    if (value & TWINT) {
        avr_clear_interrupt(avr, &twi->model->twi);
    }
    uint8_t flags = old & (value & TWINT ? TWWC : TWWC | TWINT);
    avr->data[address] = (uint8_t)(value & ~(TWINT | TWWC)) | flags;
    if ((old ^ value) & TWEN) {
        avr_cycle_timer_cancel(avr, finish, mcu);
        twi->busy = false;
        twi->phase = TWI_IDLE;
        take_pins(mcu, value & TWEN);
    }
    /* A START may be asked for while the STOP before it is still going out. */
    bool is_free = !twi->busy || twi->phase == TWI_IDLE;
    if (value & TWEN && value & TWINT && is_free) {
        begin(mcu, value);
    } else if (flags & TWINT && value & TWIE) {
        avr_raise_interrupt(avr, &twi->model->twi);
    }
}

static void write_data(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    const Mcu *mcu = context;
    uint8_t *control = &avr->data[mcu->twi.model->r_twcr];
    bool is_allowed = *control & TWINT;
    *control = is_allowed ? *control & (uint8_t)~TWWC : *control | TWWC;
    avr->data[address] = is_allowed ? value : avr->data[address];
}

static void write_status(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    (void)context;
    avr->data[address] = (avr->data[address] & (uint8_t)~TWPS) | (value & TWPS);
}

void twi_connect(Mcu *mcu)
{
    Twi *twi = &mcu->twi;
    twi->model = (avr_twi_t *)mcu_module(mcu, "twi", NULL);
    if (twi->model) {
        twi->bus = (McuI2c){
            .scl = mcu->pins.scl,
            .sda = mcu->pins.sda,
            .hint = mcu->is_sketch
                        ? "Wire makes this clock. Call Wire.setClock(100000), after Wire.begin()."
                        : "The TWI makes this clock. Raise TWBR."};
        twi->model->twi.raise_sticky = true;
        mcu_take_register(mcu, twi->model->r_twcr, write_control, mcu);
        mcu_take_register(mcu, twi->model->r_twdr, write_data, mcu);
        mcu_take_register(mcu, twi->model->r_twsr, write_status, mcu);
    }
}

void twi_reset(Mcu *mcu)
{
    mcu->twi.phase = TWI_IDLE;
    mcu->twi.busy = false;
}
