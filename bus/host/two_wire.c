/* The host of I2C and of the FZH1691's bus. Both lines are open-drain. */

#include "bus/host/port.h"

#include "sim/bits.h"

enum { BYTE_BITS = 8 };

/* From a falling clock edge to the next rising one, with SDA changing half way. */
static void low_phase(const Host *host, bool bit)
{
    SimTime hold = host->low / (2 * TIME_NS) * TIME_NS;
    delay(host, hold);
    drive(host, PIN_SDA, bit ? DRIVE_RELEASE : DRIVE_LOW);
    delay(host, host->low - hold);
}

/* Returns whether it had to wait. */
static bool wait_for_rise(const Host *host, Pin pin, SimTime patience)
{
    const SimTime glance = time_max(20 * TIME_NS, patience / 100);
    SimTime waited = 0;
    for (; waited < patience && !is_high(host, pin); waited += glance) {
        delay(host, glance);
    }
    return waited > 0;
}

/* An I2C controller times the high phase from when it sees SCL high. ASSUMED: it waits no longer
 * than a line takes that has the longest rise time of its mode. Returns whether the line is slow.
 */
static bool raise_clock(const Host *host)
{
    bool standard_mode = host->low + host->high >= 10 * TIME_US;
    drive(host, PIN_SCL, DRIVE_RELEASE);
    return host->protocol == PROTOCOL_I2C &&
           wait_for_rise(host, PIN_SCL, (standard_mode ? 1440 : 440) * TIME_NS);
}

/* Returns the level of SDA during the pulse. */
static bool clock_bit(const Host *host, bool bit)
{
    low_phase(host, bit);
    /* The FZH1691's ACK is gone once the clock has risen. */
    bool before_edge = is_high(host, PIN_SDA);
    raise_clock(host);
    delay(host, host->high);
    bool level = host->protocol == PROTOCOL_I2C ? is_high(host, PIN_SDA) : before_edge;
    drive(host, PIN_SCL, DRIVE_LOW);
    return level;
}

void host_start(Host *host)
{
    if (is_high(host, PIN_SCL) && is_high(host, PIN_SDA)) {
        host_keep_distance(host);
    } else {
        low_phase(host, true);
        raise_clock(host);
        delay(host, host->low);
    }
    drive(host, PIN_SDA, DRIVE_LOW);
    delay(host, host->high);
    drive(host, PIN_SCL, DRIVE_LOW);
    host->holds_bus = true;
}

void host_stop(Host *host)
{
    low_phase(host, false);
    bool slow = raise_clock(host);
    delay(host, host->high);
    drive(host, PIN_SDA, DRIVE_RELEASE);
    if (slow) {
        wait_for_rise(host, PIN_SDA, host->low);
    }
    host_rest(host);
}

bool host_write_byte(Host *host, uint8_t byte)
{
    unsigned bits = host->protocol == PROTOCOL_I2C ? byte : reverse_bits(byte, BYTE_BITS);
    for (int bit = BYTE_BITS - 1; bit >= 0; bit--) {
        clock_bit(host, bits >> bit & 1U);
    }
    return !clock_bit(host, true);
}

void host_write_bits(Host *host, const uint8_t *bits, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        clock_bit(host, bits[i]);
    }
}

uint8_t host_read_byte(Host *host, bool acknowledge)
{
    unsigned byte = 0;
    for (int bit = 0; bit < BYTE_BITS; bit++) {
        byte = byte << 1 | clock_bit(host, true);
    }
    clock_bit(host, !acknowledge);
    return (uint8_t)byte;
}

static bool call(Host *host, uint8_t address, bool read)
{
    host_start(host);
    return host_write_byte(host, (uint8_t)(address << 1 | read));
}

static I2cResult exchange(Host *host, const I2cTransfer *transfer)
{
    bool writes = transfer->write_count > 0 || transfer->read_count == 0;
    if (writes && !call(host, transfer->address, false)) {
        return I2C_ADDRESS_REFUSED;
    }
    for (size_t i = 0; i < transfer->write_count; i++) {
        if (!host_write_byte(host, transfer->write[i])) {
            return I2C_DATA_REFUSED;
        }
    }
    if (transfer->read_count > 0 && !call(host, transfer->address, true)) {
        return I2C_ADDRESS_REFUSED;
    }
    for (size_t i = 0; i < transfer->read_count; i++) {
        transfer->read[i] = host_read_byte(host, i + 1 < transfer->read_count);
    }
    return I2C_DONE;
}

I2cResult host_i2c(Host *host, const I2cTransfer *transfer)
{
    I2cResult result = exchange(host, transfer);
    if (result != I2C_DONE || !transfer->keep_bus) {
        host_stop(host);
    }
    return result;
}

bool host_send(Host *host, const uint8_t *bytes, size_t count, bool keep_bus)
{
    bool acknowledged = true;
    host_start(host);
    for (size_t i = 0; i < count; i++) {
        acknowledged &= host_write_byte(host, bytes[i]);
    }
    if (!keep_bus) {
        host_stop(host);
    }
    return acknowledged;
}
