#include "hosts/sdk/stm32/parts.h"

#include <string.h>

enum { PRESCALER_AT = 3, BYTE_BITS = 8, WIDEST = 16 };

typedef struct {
    McuSpi shifter;
    uint32_t settings, bits;
    bool is_enabled, is_unread;
} Controller;

/* Each one's usual pins, across the families. The first stands in when none has been chosen. */
static const struct {
    const char *sck, *mosi, *miso;
    int bus;
} PLACES[] = {
    {"PA5 PB3 PA1 PE13 PG2 PD8", "PA7 PB5 PA2 PA12 PE15 PG4 PD6 PD7", "PA6 PB4 PA11 PE14 PG3 PD5",
     2},
    {"PB13 PB10 PD1 PD3 PB8 PA0 PI1 PC7 PF1 PF9 PF10 PA9",
     "PB15 PC3 PD4 PB11 PB7 PA4 PC1 PI3 PA11 PA10", "PB14 PC2 PB6 PA3 PD3 PI2 PB2 PA9 PA10", 1},
    {"PB3 PC10 PG9 PB12", "PB5 PC12 PD6 PB2 PG11", "PB4 PC11 PG10", 1},
};

SPI_TypeDef segsim_stm32_spis[3];
static Controller controllers[3];

static Controller *enter(const SPI_TypeDef *spi)
{
    segsim_cpu_call(REGISTER_COST);
    return &controllers[spi ? spi - segsim_stm32_spis : 0];
}

static int pin_among(const char *names)
{
    char first[MCU_NAME_BYTES] = "";
    int pin = segsim_gpio_find_alternate(names);
    memcpy(first, names, strcspn(names, " "));
    return pin != MCU_NO_PIN ? pin : segsim_mcu_port_pin_number(first);
}

/* A pin that the firmware works by hand is not the controller's. */
static int unless_output(int pin)
{
    PadMode mode = segsim_pad_mode((unsigned)pin);
    return mode == PAD_OUTPUT || mode == PAD_OPEN_DRAIN ? MCU_NO_PIN : pin;
}

static void apply(Controller *controller)
{
    McuSpi *shifter = &controller->shifter;
    size_t index = (size_t)(controller - controllers);
    uint32_t half_period = 1U << ((controller->settings & SEGSIM_PRESCALER) >> PRESCALER_AT);
    shifter->sck = unless_output(pin_among(PLACES[index].sck));
    shifter->mosi = unless_output(pin_among(PLACES[index].mosi));
    shifter->miso = pin_among(PLACES[index].miso);
    shifter->half_period = segsim_cpu_time(half_period, segsim_rcc_bus_hertz(PLACES[index].bus));
    shifter->idles_high = controller->settings & SEGSIM_CPOL;
    shifter->samples_late = controller->settings & SEGSIM_CPHA;
    shifter->lsb_first = controller->settings & SEGSIM_LSB_FIRST;
    shifter->hint = "SPI makes this clock. Raise its prescaler; if that is at 256 already, divide "
                    "its APB clock, or move the pins by hand.";
    if (controller->is_enabled) {
        segsim_cpu_settle();
        segsim_mcu_spi_idle(shifter);
    }
}

void segsim_spi_change(SPI_TypeDef *spi, uint32_t fields, uint32_t settings)
{
    Controller *controller = enter(spi);
    controller->settings = (controller->settings & ~fields) | (settings & fields);
    apply(controller);
}

void segsim_spi_set_width(SPI_TypeDef *spi, uint32_t bits)
{
    enter(spi)->bits = bits <= WIDEST ? bits : 0;
}

void segsim_spi_enable(SPI_TypeDef *spi, int is_enabled)
{
    Controller *controller = enter(spi);
    if (controller->is_enabled != (is_enabled != 0)) {
        controller->is_enabled = is_enabled;
        apply(controller);
    }
}

void segsim_spi_send(SPI_TypeDef *spi, uint32_t word)
{
    Controller *controller = enter(spi);
    if (!controller->is_enabled) {
        segsim_mcu_hint("Call LL_SPI_Enable() or SPI_Cmd() first.");
        segsim_mcu_warn("sent a word on an SPI that is not enabled");
        return;
    }
    segsim_cpu_wait_until(controller->shifter.done_at);
    segsim_mcu_spi_begin(&controller->shifter, word,
                         controller->bits ? controller->bits : BYTE_BITS);
    controller->is_unread = true;
}

uint32_t segsim_spi_receive(SPI_TypeDef *spi)
{
    Controller *controller = enter(spi);
    controller->is_unread &= segsim_mcu_now() < controller->shifter.done_at;
    return controller->shifter.received;
}

uint32_t segsim_spi_flags(SPI_TypeDef *spi)
{
    const Controller *controller = enter(spi);
    bool is_busy = segsim_mcu_now() < controller->shifter.done_at;
    return SEGSIM_SPI_TXE | (is_busy                 ? SEGSIM_SPI_BSY
                             : controller->is_unread ? SEGSIM_SPI_RXNE
                                                     : 0U);
}

void segsim_spi_exchange(SPI_TypeDef *spi, const uint8_t *out, uint8_t *in, size_t count)
{
    Controller *controller = enter(spi);
    size_t size = controller->bits > BYTE_BITS ? sizeof(uint16_t) : 1;
    segsim_spi_enable(spi, true);
    for (size_t i = 0; i < count; i++) {
        const uint8_t *word = (out ? out : in) + i * size;
        segsim_spi_send(spi, size == 1 ? word[0] : (uint32_t)(word[0] | word[1] << BYTE_BITS));
        segsim_cpu_wait_until(controller->shifter.done_at);
        uint32_t received = segsim_spi_receive(spi);
        for (size_t part = 0; in && part < size; part++) {
            in[i * size + part] = (uint8_t)(received >> part * BYTE_BITS);
        }
    }
}
