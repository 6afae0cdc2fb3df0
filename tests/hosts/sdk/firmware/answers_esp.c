/* What ESP-IDF's calls return, and when they read their arguments. */

#include "driver/i2c.h"
#include "driver/spi_master.h"

static void write_one_byte(void)
{
    uint8_t byte = 0x3F << 1;
    i2c_param_config(I2C_NUM_0,
                     &(i2c_config_t){I2C_MODE_MASTER, 21, 22, .master.clk_speed = 100000});
    i2c_driver_install(I2C_NUM_0, I2C_MODE_MASTER, 0, 0, 0);
    i2c_cmd_handle_t list = i2c_cmd_link_create();
    i2c_master_start(list);
    i2c_master_write(list, &byte, 1, true);
    i2c_master_stop(list);
    byte = 0x20 << 1;
    printf("%x ", i2c_master_cmd_begin(I2C_NUM_0, list, 10));
    i2c_cmd_link_delete(list);
}

/* With MISO on MOSI's own pin, what goes out highest bit first is stored lowest bit first. */
static void hear_own_byte(void)
{
    static spi_device_handle_t device;
    spi_transaction_t job = {
        .flags = SPI_TRANS_USE_TXDATA | SPI_TRANS_USE_RXDATA, .length = 8, .tx_data = {0x12}};
    spi_device_interface_config_t settings = {.clock_speed_hz = 1000000,
                                              .flags = SPI_DEVICE_RXBIT_LSBFIRST};
    spi_bus_initialize(SPI3_HOST, &(spi_bus_config_t){23, 23, 18}, SPI_DMA_DISABLED);
    spi_bus_add_device(SPI3_HOST, &settings, &device);
    spi_device_transmit(device, &job);
    printf("%02x ", job.rx_data[0]);
}

void app_main(void)
{
    static spi_device_handle_t device;
    uint8_t bytes[65] = {0xAA, 0xAA};
    spi_transaction_t jobs[] = {
        {.flags = SPI_TRANS_USE_TXDATA, .length = 32},
        {.flags = SPI_TRANS_USE_TXDATA, .length = 33},
        {.length = 64 * 8, .tx_buffer = bytes},
        {.length = 65 * 8, .tx_buffer = bytes},
        {.length = 0, .tx_buffer = bytes},
        {.length = 8, .rxlength = 9},
        {.flags = SPI_TRANS_CS_KEEP_ACTIVE},
        {.length = 16, .rxlength = 8, .rx_buffer = bytes},
    };
    write_one_byte();
    spi_bus_initialize(SPI2_HOST, &(spi_bus_config_t){13, 12, 14}, SPI_DMA_DISABLED);
    spi_bus_add_device(SPI2_HOST, &(spi_device_interface_config_t){.clock_speed_hz = 1000000},
                       &device);
    for (size_t i = 0; i < sizeof jobs / sizeof *jobs; i++) {
        printf("%x ", spi_device_transmit(device, &jobs[i]));
    }
    printf("%02x%02x ", bytes[0], bytes[1]);
    hear_own_byte();
}
