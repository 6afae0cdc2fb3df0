#include "hosts/sdk/esp_idf/parts.h"

#include <segsim_esp_spi.h>

enum { BYTE_BITS = 8, MOST_QUEUED = 64, MOST_WITHOUT_DMA = 64, SAMPLES_LATE = 1, IDLES_HIGH = 2 };

struct spi_device_t {
    McuSpi shifter;
    spi_device_interface_config_t settings;
    QueueHandle_t finished;
    bool has_dma, has_bus;
};

static struct {
    spi_bus_config_t settings;
    bool is_set_up, has_dma;
} hosts[SPI_HOST_MAX];

static int pin_or_none(int pin)
{
    return GPIO_IS_VALID_GPIO(pin) ? pin : MCU_NO_PIN;
}

esp_err_t spi_bus_initialize(spi_host_device_t host, const spi_bus_config_t *settings, int dma)
{
    segsim_cpu_call(DRIVER_COST);
    if (host >= SPI_HOST_MAX || hosts[host].is_set_up) {
        return host >= SPI_HOST_MAX ? ESP_ERR_INVALID_ARG : ESP_ERR_INVALID_STATE;
    }
    hosts[host].settings = *settings;
    hosts[host].has_dma = dma != SPI_DMA_DISABLED;
    hosts[host].is_set_up = true;
    return ESP_OK;
}

esp_err_t spi_bus_free(spi_host_device_t host)
{
    hosts[host % SPI_HOST_MAX].is_set_up = false;
    return ESP_OK;
}

static void select_chip(spi_device_handle_t device, bool is_active)
{
    bool is_high = is_active == ((device->settings.flags & SPI_DEVICE_POSITIVE_CS) != 0);
    if (GPIO_IS_VALID_GPIO(device->settings.spics_io_num)) {
        segsim_mcu_drive((unsigned)device->settings.spics_io_num, is_high ? MCU_HIGH : MCU_LOW);
    }
}

esp_err_t spi_bus_add_device(spi_host_device_t host, const spi_device_interface_config_t *settings,
                             spi_device_handle_t *device)
{
    segsim_cpu_call(DRIVER_COST);
    if (host >= SPI_HOST_MAX || !hosts[host].is_set_up || settings->clock_speed_hz <= 0) {
        return settings->clock_speed_hz <= 0 ? ESP_ERR_INVALID_ARG : ESP_ERR_INVALID_STATE;
    }
    const spi_bus_config_t *bus = &hosts[host].settings;
    *device = malloc(sizeof **device);
    if (!*device) {
        return ESP_ERR_NO_MEM;
    }
    bool shares_pin = settings->flags & SPI_DEVICE_3WIRE;
    McuSpi shifter = {.sck = pin_or_none(bus->sclk_io_num),
                      .mosi = pin_or_none(bus->mosi_io_num),
                      .miso = pin_or_none(shares_pin ? bus->mosi_io_num : bus->miso_io_num),
                      .half_period = segsim_cpu_time(1, 2 * (uint32_t)settings->clock_speed_hz),
                      .idles_high = settings->mode & IDLES_HIGH,
                      .samples_late = settings->mode & SAMPLES_LATE,
                      .lsb_first = settings->flags & SPI_DEVICE_TXBIT_LSBFIRST,
                      .hint = "SPI makes this clock. Lower the device's clock_speed_hz."};
    **device = (struct spi_device_t){shifter, *settings,
                                     xQueueCreate(MOST_QUEUED, sizeof(spi_transaction_t *)),
                                     hosts[host].has_dma, false};
    segsim_cpu_settle();
    select_chip(*device, false);
    segsim_mcu_spi_idle(&shifter);
    return ESP_OK;
}

esp_err_t spi_bus_remove_device(spi_device_handle_t device)
{
    vQueueDelete(device->finished);
    free(device);
    return ESP_OK;
}

esp_err_t spi_device_acquire_bus(spi_device_handle_t device, TickType_t patience)
{
    (void)patience;
    device->has_bus = true;
    return ESP_OK;
}

void spi_device_release_bus(spi_device_handle_t device)
{
    device->has_bus = false;
}

static void send_field(McuSpi *shifter, uint64_t value, unsigned bits)
{
    for (unsigned i = 0; i < bits; i++) {
        segsim_mcu_spi(shifter, value >> (shifter->lsb_first ? i : bits - 1 - i) % 64 & 1U, 1);
    }
}

static unsigned place_in_byte(size_t bit, bool lsb_first)
{
    return lsb_first ? bit % BYTE_BITS : BYTE_BITS - 1 - bit % BYTE_BITS;
}

/* Only the first `in_bits` are kept. Each direction has its own order of bits. */
static void move_bits(spi_device_handle_t device, const uint8_t *out, size_t bits, uint8_t *in,
                      size_t in_bits)
{
    McuSpi *shifter = &device->shifter;
    const int miso = shifter->miso;
    for (size_t i = 0; i < bits; i++) {
        bool is_kept = in && i < in_bits;
        shifter->miso = is_kept ? miso : MCU_NO_PIN;
        uint32_t level = out && out[i / BYTE_BITS] >> place_in_byte(i, shifter->lsb_first) & 1;
        level = segsim_mcu_spi(shifter, level, 1);
        if (is_kept) {
            unsigned place = place_in_byte(i, device->settings.flags & SPI_DEVICE_RXBIT_LSBFIRST);
            in[i / BYTE_BITS] = (uint8_t)((in[i / BYTE_BITS] & ~(1U << place)) | level << place);
        }
    }
    shifter->miso = miso;
}

static void move_data(spi_device_handle_t device, spi_transaction_t *job)
{
    McuSpi *shifter = &device->shifter;
    const uint8_t *out = job->flags & SPI_TRANS_USE_TXDATA ? job->tx_data : job->tx_buffer;
    uint8_t *in = job->flags & SPI_TRANS_USE_RXDATA ? job->rx_data : job->rx_buffer;
    const int mosi = shifter->mosi;
    if (!(device->settings.flags & SPI_DEVICE_HALFDUPLEX)) {
        move_bits(device, out, job->length, in, job->rxlength ? job->rxlength : job->length);
        return;
    }
    move_bits(device, out, out ? job->length : 0, NULL, 0);
    if (in && shifter->miso == mosi && mosi != MCU_NO_PIN) {
        segsim_mcu_drive((unsigned)mosi, MCU_RELEASE);
    }
    shifter->mosi = MCU_NO_PIN;
    move_bits(device, NULL, in ? job->rxlength : 0, in, job->rxlength);
    shifter->mosi = mosi;
}

/* Why the driver of every part would refuse it, or NULL. */
static const char *fault_of(spi_device_handle_t device, const spi_transaction_t *job)
{
    const size_t own_bits = sizeof job->tx_data * BYTE_BITS;
    const size_t longest = job->length > job->rxlength ? job->length : job->rxlength;
    bool takes_turns = device->settings.flags & SPI_DEVICE_HALFDUPLEX;
    if ((job->flags & SPI_TRANS_USE_TXDATA && job->length > own_bits) ||
        (job->flags & SPI_TRANS_USE_RXDATA && job->rxlength > own_bits)) {
        return "tx_data and rx_data hold only 32 bits";
    }
    if (!device->has_dma && longest > (size_t)MOST_WITHOUT_DMA * BYTE_BITS) {
        return "without DMA it moves only 64 bytes";
    }
    if (!takes_turns && job->rxlength > job->length) {
        return "in full duplex, rxlength cannot pass length";
    }
    if (job->length == 0 && (job->flags & SPI_TRANS_USE_TXDATA || job->tx_buffer)) {
        return "it has data to send, and a length of 0";
    }
    if (takes_turns && job->rxlength == 0 &&
        (job->flags & SPI_TRANS_USE_RXDATA || job->rx_buffer)) {
        return "it has room to receive, and an rxlength of 0";
    }
    return job->flags & SPI_TRANS_CS_KEEP_ACTIVE && !device->has_bus
               ? "SPI_TRANS_CS_KEEP_ACTIVE needs spi_device_acquire_bus()"
               : NULL;
}

esp_err_t spi_device_transmit(spi_device_handle_t device, spi_transaction_t *transaction)
{
    if (!device || !transaction) {
        return ESP_ERR_INVALID_ARG;
    }
    const char *fault = fault_of(device, transaction);
    if (fault) {
        segsim_mcu_warn("made an SPI transaction that ESP-IDF refuses: %s", fault);
        return ESP_ERR_INVALID_ARG;
    }
    const spi_device_interface_config_t *settings = &device->settings;
    const spi_transaction_ext_t *own = (const spi_transaction_ext_t *)transaction;
    McuSpi *shifter = &device->shifter;
    uint32_t flags = transaction->flags;
    segsim_cpu_call(DRIVER_COST);
    segsim_mcu_spi_idle(shifter);
    if (settings->pre_cb) {
        settings->pre_cb(transaction);
    }
    segsim_cpu_call(CALL_COST);
    /* ASSUMED: half a clock on either side, beyond the whole ones that are asked for. */
    select_chip(device, true);
    segsim_mcu_pass(shifter->half_period * (2 * settings->cs_ena_pretrans + 1));
    send_field(shifter, transaction->cmd,
               flags & SPI_TRANS_VARIABLE_CMD ? own->command_bits : settings->command_bits);
    send_field(shifter, transaction->addr,
               flags & SPI_TRANS_VARIABLE_ADDR ? own->address_bits : settings->address_bits);
    send_field(shifter, 0,
               flags & SPI_TRANS_VARIABLE_DUMMY ? own->dummy_bits : settings->dummy_bits);
    move_data(device, transaction);
    /* The driver asks for at least one. */
    unsigned hold = settings->cs_ena_posttrans ? settings->cs_ena_posttrans : 1;
    segsim_mcu_pass(shifter->half_period * (2 * hold + 1));
    select_chip(device, flags & SPI_TRANS_CS_KEEP_ACTIVE);
    segsim_cpu_call(CALL_COST);
    if (settings->post_cb) {
        settings->post_cb(transaction);
    }
    return ESP_OK;
}

esp_err_t spi_device_queue_trans(spi_device_handle_t device, spi_transaction_t *transaction,
                                 TickType_t patience)
{
    (void)patience;
    esp_err_t result = spi_device_transmit(device, transaction);
    if (result == ESP_OK) {
        xQueueSend(device->finished, &transaction, 0);
    }
    return result;
}

esp_err_t spi_device_get_trans_result(spi_device_handle_t device, spi_transaction_t **transaction,
                                      TickType_t patience)
{
    return xQueueReceive(device->finished, transaction, patience) ? ESP_OK : ESP_ERR_TIMEOUT;
}
