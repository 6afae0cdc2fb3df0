/* The calls that act on the chip. */

#include "hosts/library/handle.h"

#include <math.h>
#include <string.h>

#define SAME(ours, theirs) _Static_assert((int)(ours) == (int)(theirs), "passed on as they are")
SAME(SEGSIM_SCL, PIN_SCL);
SAME(SEGSIM_DATA, PIN_DATA);
SAME(SEGSIM_IRQ, LINK_PIN_IRQ);
SAME(SEGSIM_FAULT_NACK, FAULT_NACK);
SAME(SEGSIM_I2C_DATA_NACK, I2C_DATA_REFUSED);

static void drive(Segsim *sim, SegsimPin pin, Drive level)
{
    LinkMessage message = {.delay = sim->pin_time, .kind = LINK_WAIT};
    if ((unsigned)pin < PIN_COUNT) {
        Driver driver = driver_with((Driver){0}, (Pin)pin, level);
        message.kind = LINK_DRIVE;
        message.value = link_drive(PIN_BIT(pin), driver.low, driver.high);
    }
    handle_post(sim, message, NULL);
}

void segsim_pin_write(Segsim *sim, SegsimPin pin, bool high)
{
    drive(sim, pin, high ? DRIVE_HIGH : DRIVE_LOW);
}

void segsim_pin_release(Segsim *sim, SegsimPin pin)
{
    drive(sim, pin, DRIVE_RELEASE);
}

bool segsim_pin_read(Segsim *sim, SegsimPin pin)
{
    if ((unsigned)pin >= LINK_PIN_COUNT) {
        return true;
    }
    SimTime steady_for = 0;
    LinkMessage message = {.delay = sim->pin_time, .kind = LINK_TOUCH, .index = (uint8_t)pin};
    handle_post(sim, message, NULL);
    return handle_level(sim, pin, &steady_for);
}

static void delay(Segsim *sim, uint64_t count, SimTime unit)
{
    SimTime duration = count < (uint64_t)(TIME_LIMIT / unit) ? (SimTime)count * unit : TIME_LIMIT;
    handle_post(sim, (LinkMessage){.delay = duration, .kind = LINK_WAIT}, NULL);
}

void segsim_delay_ns(Segsim *sim, uint64_t nanoseconds)
{
    delay(sim, nanoseconds, TIME_NS);
}

void segsim_delay_us(Segsim *sim, uint64_t microseconds)
{
    delay(sim, microseconds, TIME_US);
}

void segsim_delay_ms(Segsim *sim, uint64_t milliseconds)
{
    delay(sim, milliseconds, TIME_MS);
}

uint64_t segsim_now_ns(Segsim *sim)
{
    if (handle_now(sim) == sim->last_asked) {
        handle_post(sim, (LinkMessage){.delay = sim->pin_time, .kind = LINK_WAIT}, NULL);
    }
    sim->last_asked = handle_now(sim);
    return (uint64_t)((sim->last_asked - sim->opened_at) / TIME_NS);
}

static bool is_read(const void *bytes, size_t count)
{
    return bytes && count > 0 && count <= LINK_MAX_PAYLOAD;
}

SegsimI2cStatus segsim_i2c_write(Segsim *sim, unsigned address, const void *bytes, size_t count)
{
    return handle_i2c(sim, address, bytes, NULL, count, 0);
}

SegsimI2cStatus segsim_i2c_read(Segsim *sim, unsigned address, void *bytes, size_t count)
{
    return is_read(bytes, count) ? handle_i2c(sim, address, NULL, bytes, count, 0)
                                 : SEGSIM_I2C_INVALID;
}

SegsimI2cStatus segsim_i2c_write_read(Segsim *sim, unsigned address, const void *written,
                                      size_t write_count, void *read, size_t read_count)
{
    SegsimI2cStatus status = is_read(read, read_count) ? handle_i2c(sim, address, written, NULL,
                                                                    write_count, LINK_KEEP_BUS)
                                                       : SEGSIM_I2C_INVALID;
    return status == SEGSIM_I2C_OK ? segsim_i2c_read(sim, address, read, read_count) : status;
}

void segsim_set_vdd(Segsim *sim, double level)
{
    double millivolts = round(fmin(fmax(level / volts(1), 0), LINK_MAX_MILLIVOLTS));
    handle_post(sim, (LinkMessage){.kind = LINK_VDD, .value = (uint32_t)millivolts}, NULL);
}

void segsim_set_fault(Segsim *sim, SegsimFault fault, uint32_t after)
{
    if ((unsigned)fault <= SEGSIM_FAULT_NACK) {
        LinkMessage message = {.kind = LINK_FAULT, .index = (uint8_t)fault, .value = after};
        handle_post(sim, message, NULL);
    }
}
