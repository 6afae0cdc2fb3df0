/* Both generations of the I2C controller, as far as their flags show. A call takes the time of the
 * piece that it starts, so the flag that firmware then waits for is there at once. */

#include "hosts/sdk/stm32/parts.h"

enum { OWNS_BUS = SEGSIM_I2C_BUSY | SEGSIM_I2C_MSL };
enum { STICKY = SEGSIM_I2C_NACK | SEGSIM_I2C_STOPF | SEGSIM_I2C_RXNE };

typedef struct {
    McuI2c bus;
    uint32_t flags;
    bool acknowledges, is_reading;
    uint8_t received;
    bool is_counted; /* by the second generation, which then uses the next two */
    uint32_t count, end;
} Controller;

static const struct {
    const char *scl, *sda;
} PLACES[] = {
    {"PB6 PB8 PA9 PF1 PA3 PA15 PG14", "PB7 PB9 PA10 PF0 PA2 PA14 PC14 PG13"},
    {"PB10 PB13 PA11 PF6 PF1 PH4 PA9", "PB11 PB14 PA12 PF7 PB3 PF0 PH5 PA10"},
    {"PA8 PC0 PA7 PH7 PG7", "PC9 PB4 PC1 PH8 PB5 PG8"},
};

I2C_TypeDef segsim_stm32_i2cs[3];
static Controller controllers[3];

static Controller *enter(const I2C_TypeDef *i2c)
{
    segsim_cpu_call(CALL_COST);
    return &controllers[i2c ? i2c - segsim_stm32_i2cs : 0];
}

static McuI2c *bus_of(Controller *controller)
{
    McuI2c *bus = &controller->bus;
    int scl = segsim_gpio_find_alternate(PLACES[controller - controllers].scl);
    int sda = segsim_gpio_find_alternate(PLACES[controller - controllers].sda);
    bus->scl = sda == MCU_NO_PIN ? MCU_NO_PIN : scl;
    bus->sda = scl == MCU_NO_PIN ? MCU_NO_PIN : sda;
    bus->hint = "The I2C controller makes this clock. Lower its ClockSpeed, or change its Timing.";
    segsim_cpu_settle();
    return bus;
}

/* ASSUMED: TIMINGR was worked out for one of the three standard rates, as CubeMX does, unless it
 * comes to far less. The edges' own times, which it leaves out, make up the difference. */
static uint32_t hertz_of_timing(uint32_t timing)
{
    enum { PRESC_AT = 28, SCLH_AT = 8, STANDARD = 100000, FAST = 400000, FAST_PLUS = 1000000 };
    const Family *family = segsim_rcc_family();
    uint32_t clock = family->i2c_is_on_hsi ? family->hsi_hertz : segsim_rcc_bus_hertz(1);
    uint32_t phases = (timing & UINT8_MAX) + (timing >> SCLH_AT & UINT8_MAX) + 2;
    uint32_t hertz = clock / (((timing >> PRESC_AT) + 1) * phases);
    return hertz < STANDARD       ? hertz
           : hertz < 3 * STANDARD ? STANDARD
           : hertz < FAST_PLUS    ? FAST
                                  : FAST_PLUS;
}

void segsim_i2c_set_speed(I2C_TypeDef *i2c, uint32_t hertz, uint32_t timing)
{
    bool has_timing = timing && (segsim_rcc_family()->has_i2c_timing || !hertz);
    enter(i2c)->bus.hertz = has_timing ? hertz_of_timing(timing) : hertz;
}

void segsim_i2c_set_ack(I2C_TypeDef *i2c, int acknowledges)
{
    enter(i2c)->acknowledges = acknowledges;
}

/* ---- Pieces ---- */

static void finish_piece(Controller *controller, uint32_t flags)
{
    controller->flags = (controller->flags & STICKY) | flags;
    segsim_cpu_wait_until(controller->bus.done_at);
}

static void read_byte(Controller *controller, bool acknowledge)
{
    controller->received = segsim_mcu_i2c_read(&controller->bus, acknowledge);
    controller->is_reading = acknowledge;
    finish_piece(controller, OWNS_BUS | SEGSIM_I2C_RXNE | SEGSIM_I2C_BTF);
}

static void stop(Controller *controller)
{
    /* The first generation has the last byte on its way by the time that it is told to stop. */
    if (controller->is_reading) {
        read_byte(controller, false);
    }
    if (controller->flags & SEGSIM_I2C_BUSY) {
        segsim_mcu_i2c_stop(&controller->bus);
        finish_piece(controller, controller->is_counted ? SEGSIM_I2C_STOPF | SEGSIM_I2C_TXE : 0);
    }
}

/* What the second generation does once its count has run out, or a byte has been refused. */
static void follow_count(Controller *controller)
{
    if (!controller->is_counted) {
        return;
    }
    if (controller->flags & SEGSIM_I2C_NACK ||
        (controller->count == 0 && controller->end == SEGSIM_AUTO_END)) {
        stop(controller);
    } else if (controller->count == 0) {
        controller->flags |= controller->end == SEGSIM_RELOAD ? SEGSIM_I2C_TCR : SEGSIM_I2C_TC;
    } else if (controller->flags & SEGSIM_I2C_TRA) {
        controller->flags |= SEGSIM_I2C_TXIS;
    }
}

static void fetch(Controller *controller)
{
    bool has_room = !(controller->flags & SEGSIM_I2C_RXNE);
    if (controller->is_reading && has_room && !controller->is_counted) {
        read_byte(controller, controller->acknowledges);
    } else if (controller->is_reading && has_room && controller->count > 0) {
        read_byte(controller, --controller->count > 0 || controller->end == SEGSIM_RELOAD);
        follow_count(controller);
    }
}

static void start(Controller *controller)
{
    segsim_mcu_i2c_start(bus_of(controller));
    controller->is_reading = false;
    finish_piece(controller, OWNS_BUS | SEGSIM_I2C_SB);
}

static void send(Controller *controller, uint8_t byte)
{
    const uint32_t sent = SEGSIM_I2C_TRA | SEGSIM_I2C_TXE;
    bool is_address = controller->flags & SEGSIM_I2C_SB;
    if (!(controller->flags & SEGSIM_I2C_BUSY)) {
        return;
    }
    bool acknowledged = segsim_mcu_i2c_write(&controller->bus, byte);
    controller->is_reading = acknowledged && is_address && byte & 1U;
    controller->count -= !is_address && controller->count > 0;
    finish_piece(controller, OWNS_BUS | (!acknowledged            ? SEGSIM_I2C_NACK
                                         : controller->is_reading ? SEGSIM_I2C_ADDR
                                         : is_address             ? SEGSIM_I2C_ADDR | sent
                                                                  : SEGSIM_I2C_BTF | sent));
    follow_count(controller);
}

void segsim_i2c_start(I2C_TypeDef *i2c)
{
    Controller *controller = enter(i2c);
    controller->is_counted = false;
    start(controller);
}

void segsim_i2c_stop(I2C_TypeDef *i2c)
{
    stop(enter(i2c));
}

void segsim_i2c_send(I2C_TypeDef *i2c, uint8_t byte)
{
    send(enter(i2c), byte);
}

uint8_t segsim_i2c_receive(I2C_TypeDef *i2c)
{
    Controller *controller = enter(i2c);
    fetch(controller);
    controller->flags &= ~(uint32_t)SEGSIM_I2C_RXNE;
    return controller->received;
}

void segsim_i2c_handle(I2C_TypeDef *i2c, uint32_t address, uint32_t count, uint32_t end,
                       uint32_t request)
{
    Controller *controller = enter(i2c);
    controller->is_counted = true;
    controller->count = count;
    controller->end = end;
    controller->flags &= ~(uint32_t)(SEGSIM_I2C_TC | SEGSIM_I2C_TCR);
    if (request == SEGSIM_STOP) {
        stop(controller);
    } else if (request == SEGSIM_NO_START) {
        follow_count(controller);
    } else {
        controller->flags &= ~(uint32_t)SEGSIM_I2C_NACK;
        start(controller);
        send(controller, (uint8_t)((address & ~1U) | (request == SEGSIM_START_READ)));
    }
}

int segsim_i2c_has(I2C_TypeDef *i2c, uint32_t flags)
{
    Controller *controller = enter(i2c);
    if (flags & (SEGSIM_I2C_RXNE | SEGSIM_I2C_BTF)) {
        fetch(controller);
    }
    if ((controller->flags & flags) != flags) {
        /* Only the firmware can change that, so let its loop go round more cheaply. */
        segsim_cpu_wait(MCU_US);
    }
    return (controller->flags & flags) == flags;
}

void segsim_i2c_clear(I2C_TypeDef *i2c, uint32_t flags)
{
    enter(i2c)->flags &= ~(flags & (SEGSIM_I2C_ADDR | SEGSIM_I2C_NACK | SEGSIM_I2C_STOPF));
}

int segsim_i2c_transfer(I2C_TypeDef *i2c, uint32_t address, const uint8_t *out, size_t out_count,
                        uint8_t *in, size_t in_count)
{
    segsim_cpu_call(DRIVER_COST);
    return segsim_mcu_i2c_exchange(bus_of(enter(i2c)), (address & UINT8_MAX) >> 1, out, out_count,
                                   in, in_count);
}
