/* The two I2C and two SPI controllers. Each pin can serve one of either, in a fixed pattern. */

#include "hosts/sdk/pico/parts.h"

enum { SPI_RX, SPI_SELECT, SPI_SCK, SPI_TX, SPI_PINS };
enum { SPI_PINS_IN_A_ROW = 8, BYTE_BITS = 8 };

typedef struct {
    McuSpi shifter;
    int select;
    uint bits;
} Spi;

#define NO_I2C                                                                                     \
    {                                                                                              \
        .scl = MCU_NO_PIN, .sda = MCU_NO_PIN, .hint = "Ask i2c_init() for a slower clock."         \
    }
#define NO_SPI                                                                                     \
    {                                                                                              \
        {.sck = MCU_NO_PIN,                                                                        \
         .mosi = MCU_NO_PIN,                                                                       \
         .miso = MCU_NO_PIN,                                                                       \
         .hint = "SPI makes this clock. Ask spi_init() for less."},                                \
            MCU_NO_PIN, BYTE_BITS                                                                  \
    }

i2c_inst_t i2c0_inst, i2c1_inst;
spi_inst_t segsim_pico_spis[2];
static McuI2c i2cs[] = {NO_I2C, NO_I2C};
static Spi spis[] = {NO_SPI, NO_SPI};

static void select_chip(const Spi *spi, bool is_active)
{
    if (spi->select != MCU_NO_PIN) {
        segsim_mcu_drive((unsigned)spi->select, is_active ? MCU_LOW : MCU_HIGH);
    }
}

static void rest(const Spi *spi)
{
    if (spi->shifter.half_period) {
        segsim_cpu_settle();
        select_chip(spi, false);
        segsim_mcu_spi_idle(&spi->shifter);
    }
}

static void claim(int *place, uint pin, bool is_ours)
{
    *place = is_ours ? (int)pin : *place == (int)pin ? MCU_NO_PIN : *place;
}

void segsim_pico_route(uint pin, gpio_function_t function)
{
    McuI2c *i2c = &i2cs[pin / 2 % 2];
    Spi *spi = &spis[pin / SPI_PINS_IN_A_ROW % 2];
    int *spi_places[SPI_PINS] = {[SPI_RX] = &spi->shifter.miso,
                                 [SPI_SELECT] = &spi->select,
                                 [SPI_SCK] = &spi->shifter.sck,
                                 [SPI_TX] = &spi->shifter.mosi};
    claim(pin % 2 ? &i2c->scl : &i2c->sda, pin, function == GPIO_FUNC_I2C);
    claim(spi_places[pin % SPI_PINS], pin, function == GPIO_FUNC_SPI);
    if (function == GPIO_FUNC_SPI) {
        rest(spi);
    }
}

/* ---- I2C ---- */

uint i2c_init(i2c_inst_t *i2c, uint hertz)
{
    segsim_cpu_call(CALL_COST);
    return i2cs[i2c == i2c1].hertz = hertz;
}

/* Returns how many bytes were moved, unless the address was refused. */
static int move_bytes(McuI2c *bus, uint8_t address, const uint8_t *out, uint8_t *in, size_t count)
{
    size_t moved = 0;
    segsim_mcu_i2c_start(bus);
    if (!segsim_mcu_i2c_write(bus, (uint8_t)(address << 1 | (in != NULL)))) {
        return PICO_ERROR_GENERIC;
    }
    while (out && moved < count && segsim_mcu_i2c_write(bus, out[moved])) {
        moved++;
    }
    for (; in && moved < count; moved++) {
        in[moved] = segsim_mcu_i2c_read(bus, moved + 1 < count);
    }
    return (int)moved;
}

static int transfer(const i2c_inst_t *i2c, uint8_t address, const uint8_t *out, uint8_t *in,
                    size_t count, bool keeps_bus)
{
    McuI2c *bus = &i2cs[i2c == i2c1];
    segsim_cpu_call(CALL_COST);
    if (!bus->hertz || bus->scl == MCU_NO_PIN || bus->sda == MCU_NO_PIN) {
        segsim_mcu_hint("Call i2c_init(), and gpio_set_function() with GPIO_FUNC_I2C for both "
                        "pins. i2c0 has GP0 and 1, 4 and 5, 8 and 9 and so on, and i2c1 the rest.");
        segsim_mcu_warn("used i2c%d with no %s, and so sent nothing", i2c == i2c1,
                        bus->hertz ? "pins" : "clock");
        return PICO_ERROR_GENERIC;
    }
    if (count == 0) {
        segsim_mcu_remark(
            "a Pico sends nothing for an I2C transfer of no bytes, not even the address");
        return 0;
    }
    segsim_cpu_settle();
    int moved = move_bytes(bus, address, out, in, count);
    if (moved != (int)count || !keeps_bus) {
        segsim_mcu_i2c_stop(bus);
    }
    segsim_mcu_pass_until(bus->done_at);
    return moved;
}

int i2c_write_blocking(i2c_inst_t *i2c, uint8_t address, const uint8_t *out, size_t count,
                       bool keeps_bus)
{
    return transfer(i2c, address, out, NULL, count, keeps_bus);
}

int i2c_read_blocking(i2c_inst_t *i2c, uint8_t address, uint8_t *in, size_t count, bool keeps_bus)
{
    return transfer(i2c, address, NULL, in, count, keeps_bus);
}

/* ---- SPI ---- */

static Spi *enter(const spi_inst_t *spi)
{
    segsim_cpu_call(CALL_COST);
    return &spis[spi == spi1];
}

/* It takes the least even prescaler that leaves 256 or less to divide by, and then the fastest rate
 * that is not too fast. */
uint spi_set_baudrate(spi_inst_t *spi, uint hertz)
{
    const uint64_t most_prescaler = 254;
    const uint64_t most_divider = 256;
    uint32_t clock = clock_get_hz(clk_peri);
    uint64_t prescaler = hertz ? 2 * (clock / (2 * most_divider * hertz) + 1) : most_prescaler;
    prescaler = MIN(prescaler, most_prescaler);
    uint64_t divider =
        prescaler * MIN(clock / (prescaler * (hertz + UINT64_C(1))) + 1, most_divider);
    enter(spi)->shifter.half_period = hertz ? segsim_cpu_time(divider / 2, clock) : 0;
    return (uint)(clock / divider);
}

uint spi_init(spi_inst_t *spi, uint hertz)
{
    uint rate = spi_set_baudrate(spi, hertz);
    spi_set_format(spi, BYTE_BITS, SPI_CPOL_0, SPI_CPHA_0, SPI_MSB_FIRST);
    return rate;
}

void spi_set_format(spi_inst_t *spi, uint bits, spi_cpol_t polarity, spi_cpha_t phase,
                    spi_order_t order)
{
    Spi *state = enter(spi);
    state->bits = bits;
    state->shifter.idles_high = polarity == SPI_CPOL_1;
    state->shifter.samples_late = phase == SPI_CPHA_1;
    if (order == SPI_LSB_FIRST) {
        segsim_mcu_remark(
            "SPI_LSB_FIRST has no effect: the Pico's SPI sends the highest bit first");
    }
    rest(state);
}

/* With CPHA 0, the controller's own chip select rises between words. */
static uint32_t exchange(Spi *spi, uint32_t word, bool is_first, bool is_last)
{
    McuSpi *shifter = &spi->shifter;
    bool frames_each = !shifter->samples_late;
    if (!shifter->half_period) {
        segsim_mcu_crash("used an SPI before spi_init(), and would wait for ever");
    }
    if (spi->select != MCU_NO_PIN && (is_first || frames_each)) {
        select_chip(spi, true);
        segsim_mcu_pass(shifter->half_period);
    }
    uint32_t received = segsim_mcu_spi(shifter, word, spi->bits);
    if (spi->select != MCU_NO_PIN && (is_last || frames_each)) {
        segsim_mcu_pass(shifter->half_period);
        select_chip(spi, false);
        segsim_mcu_pass(shifter->half_period);
    }
    return received;
}

static int exchange_bytes(const spi_inst_t *spi, const uint8_t *out, size_t stride, uint8_t *in,
                          size_t count)
{
    Spi *state = enter(spi);
    for (size_t i = 0; i < count; i++) {
        uint32_t received = exchange(state, out[i * stride], i == 0, i + 1 == count);
        if (in) {
            in[i] = (uint8_t)received;
        }
    }
    segsim_cpu_call(CALL_COST);
    return (int)count;
}

int spi_write_read_blocking(spi_inst_t *spi, const uint8_t *out, uint8_t *in, size_t count)
{
    return exchange_bytes(spi, out, 1, in, count);
}

int spi_write_blocking(spi_inst_t *spi, const uint8_t *out, size_t count)
{
    return exchange_bytes(spi, out, 1, NULL, count);
}

int spi_read_blocking(spi_inst_t *spi, uint8_t filler, uint8_t *in, size_t count)
{
    return exchange_bytes(spi, &filler, 0, in, count);
}

int spi_write16_blocking(spi_inst_t *spi, const uint16_t *out, size_t count)
{
    Spi *state = enter(spi);
    for (size_t i = 0; i < count; i++) {
        exchange(state, out[i], i == 0, i + 1 == count);
    }
    segsim_cpu_call(CALL_COST);
    return (int)count;
}
