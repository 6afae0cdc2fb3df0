#pragma once

/* driver/spi_master.h. A transaction is over when the call that queues it returns. */

#include <segsim_esp_gpio.h>
#include <segsim_freertos.h>

SEGSIM_C_BEGIN

typedef enum { SPI1_HOST, SPI2_HOST, SPI3_HOST, SPI_HOST_MAX } spi_host_device_t;
#define HSPI_HOST SPI2_HOST
#define VSPI_HOST SPI3_HOST

enum { SPI_DMA_DISABLED, SPI_DMA_CH1, SPI_DMA_CH2, SPI_DMA_CH_AUTO, SPI_CLK_SRC_DEFAULT = 0 };
enum { SPICOMMON_BUSFLAG_MASTER = 1 };

#define SPI_DEVICE_TXBIT_LSBFIRST 0x01U
#define SPI_DEVICE_RXBIT_LSBFIRST 0x02U
#define SPI_DEVICE_BIT_LSBFIRST 0x03U
#define SPI_DEVICE_3WIRE 0x04U
#define SPI_DEVICE_POSITIVE_CS 0x08U
#define SPI_DEVICE_HALFDUPLEX 0x10U
#define SPI_DEVICE_NO_DUMMY 0x40U

#define SPI_TRANS_USE_RXDATA 0x004U
#define SPI_TRANS_USE_TXDATA 0x008U
#define SPI_TRANS_VARIABLE_CMD 0x020U
#define SPI_TRANS_VARIABLE_ADDR 0x040U
#define SPI_TRANS_VARIABLE_DUMMY 0x080U
#define SPI_TRANS_CS_KEEP_ACTIVE 0x100U

#define SPI_SWAP_DATA_TX(data, bits) __builtin_bswap32((uint32_t)(data) << (32 - (bits)))
#define SPI_SWAP_DATA_RX(data, bits) (__builtin_bswap32(data) >> (32 - (bits)))

typedef struct {
    int mosi_io_num, miso_io_num, sclk_io_num, quadwp_io_num, quadhd_io_num;
    int data4_io_num, data5_io_num, data6_io_num, data7_io_num;
    int max_transfer_sz;
    uint32_t flags;
    int isr_cpu_id, intr_flags;
} spi_bus_config_t;

typedef struct spi_transaction_t {
    uint32_t flags;
    uint16_t cmd;
    uint64_t addr;
    size_t length, rxlength; /* in bits */
    void *user;
    union {
        const void *tx_buffer;
        uint8_t tx_data[4];
    };
    union {
        void *rx_buffer;
        uint8_t rx_data[4];
    };
} spi_transaction_t;

typedef struct {
    spi_transaction_t base;
    uint8_t command_bits, address_bits, dummy_bits;
} spi_transaction_ext_t;

typedef void (*transaction_cb_t)(spi_transaction_t *transaction);

typedef struct {
    uint8_t command_bits, address_bits, dummy_bits, mode;
    int clock_source;
    uint16_t duty_cycle_pos, cs_ena_pretrans;
    uint8_t cs_ena_posttrans;
    int clock_speed_hz, input_delay_ns, spics_io_num;
    uint32_t flags;
    int queue_size;
    transaction_cb_t pre_cb, post_cb;
} spi_device_interface_config_t;

typedef struct spi_device_t *spi_device_handle_t;

esp_err_t spi_bus_initialize(spi_host_device_t host, const spi_bus_config_t *settings, int dma);
esp_err_t spi_bus_free(spi_host_device_t host);
esp_err_t spi_bus_add_device(spi_host_device_t host, const spi_device_interface_config_t *settings,
                             spi_device_handle_t *device);
esp_err_t spi_bus_remove_device(spi_device_handle_t device);
esp_err_t spi_device_transmit(spi_device_handle_t device, spi_transaction_t *transaction);
#define spi_device_polling_transmit spi_device_transmit
esp_err_t spi_device_queue_trans(spi_device_handle_t device, spi_transaction_t *transaction,
                                 TickType_t patience);
esp_err_t spi_device_get_trans_result(spi_device_handle_t device, spi_transaction_t **transaction,
                                      TickType_t patience);
esp_err_t spi_device_acquire_bus(spi_device_handle_t device, TickType_t patience);
void spi_device_release_bus(spi_device_handle_t device);

SEGSIM_C_END
