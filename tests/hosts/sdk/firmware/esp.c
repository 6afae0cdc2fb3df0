/* The scene is old_i2c, new_i2c or spi, or else the delay with which a task moves the pins. */

#include "driver/gpio.h"
#include "driver/i2c.h"
#include "driver/i2c_master.h"
#include "driver/spi_master.h"
#include "esp_log.h"
#include "freertos/FreeRTOS.h"
#include "freertos/queue.h"
#include "freertos/task.h"
#include "rom/ets_sys.h"

#include "scene.h"

void rom(void)
{
    ets_delay_us(count);
}

void loop(void)
{
    for (volatile int i = 0; i < count; i++) {
    }
}

/* Under a tick, which is 10 ms, it comes to nothing. */
void ticks(void)
{
    vTaskDelay(pdMS_TO_TICKS(count));
}

#define SET_CS(level) gpio_set_level(GPIO_NUM_5, level)
#define SET_WR(level) gpio_set_level(GPIO_NUM_18, level)
#define SET_DATA(level) gpio_set_level(GPIO_NUM_33, level)
#define PAUSE chosen_delay

#include "glass.h"

static void display_task(void *queue)
{
    int number = 0;
    xQueueReceive(queue, &number, portMAX_DELAY);
    ESP_LOGI("lcd", "got %d", number);
    SET_CS(1);
    SET_WR(1);
    gpio_config(&(gpio_config_t){BIT64(5) | BIT64(18) | BIT64(33), GPIO_MODE_OUTPUT});
    show_by_hand();
    vTaskDelete(NULL);
}

static void show_by_old_i2c(void)
{
    uint8_t back = 0;
    i2c_config_t settings = {I2C_MODE_MASTER, 21, 22, .master.clk_speed = 400000};
    ESP_ERROR_CHECK(i2c_param_config(I2C_NUM_0, &settings));
    ESP_ERROR_CHECK(i2c_driver_install(I2C_NUM_0, I2C_MODE_MASTER, 0, 0, 0));
    i2c_cmd_handle_t list = i2c_cmd_link_create();
    i2c_master_start(list);
    i2c_master_write_byte(list, (ADDRESS + count) << 1 | I2C_MASTER_WRITE, true);
    i2c_master_write(list, DIGITS, sizeof DIGITS, true);
    i2c_master_stop(list);
    ESP_ERROR_CHECK(i2c_master_cmd_begin(I2C_NUM_0, list, 10));
    i2c_cmd_link_delete(list);
    i2c_master_write_to_device(I2C_NUM_0, ADDRESS, DISPLAY_ON, 1, 10);
    i2c_master_write_read_device(I2C_NUM_0, ADDRESS, (uint8_t[]){1}, 1, &back, 1, 10);
    printf("read %02X\n", back);
}

static void show_by_new_i2c(void)
{
    static i2c_master_dev_handle_t lcd;
    i2c_master_bus_handle_t bus;
    uint8_t back = 0;
    i2c_master_bus_config_t settings = {.i2c_port = -1, .sda_io_num = 21, .scl_io_num = 22};
    ESP_ERROR_CHECK(i2c_new_master_bus(&settings, &bus));
    ESP_ERROR_CHECK(i2c_master_probe(bus, ADDRESS, 10));
    i2c_master_bus_add_device(bus, &(i2c_device_config_t){0, ADDRESS, 100000}, &lcd);
    i2c_master_transmit(lcd, DIGITS, sizeof DIGITS, 10);
    i2c_master_transmit(lcd, DISPLAY_ON, 1, 10);
    i2c_master_transmit_receive(lcd, (uint8_t[]){1}, 1, &back, 1, 10);
    printf("read %02X\n", back);
}

static void show_by_spi(void)
{
    static spi_device_handle_t lcd;
    spi_bus_config_t bus = {.mosi_io_num = 33, .miso_io_num = -1, .sclk_io_num = 18};
    spi_device_interface_config_t device = {.mode = 3,
                                            .clock_speed_hz = count,
                                            .spics_io_num = 5,
                                            .command_bits = 3,
                                            .address_bits = 6};
    const uint8_t digits[] = {0x5F, 0x5B, 0x63, 0x7A, 0x3E, 0x60};
    spi_transaction_t cells = {.cmd = 5, .length = 48, .tx_buffer = digits};
    spi_transaction_ext_t commands = {{.flags = SPI_TRANS_VARIABLE_CMD | SPI_TRANS_VARIABLE_ADDR,
                                       .length = 48,
                                       .tx_buffer = COMMANDS}};
    ESP_ERROR_CHECK(spi_bus_initialize(SPI2_HOST, &bus, SPI_DMA_CH_AUTO));
    ESP_ERROR_CHECK(spi_bus_add_device(SPI2_HOST, &device, &lcd));
    spi_device_transmit(lcd, &cells);
    spi_device_polling_transmit(lcd, &commands.base);
}

void app_main(void)
{
    OFFER(rom), OFFER(loop), OFFER(ticks);
    if (scene_has("old_i2c")) {
        show_by_old_i2c();
    } else if (scene_has("new_i2c")) {
        show_by_new_i2c();
    } else if (scene_has("spi")) {
        show_by_spi();
    } else {
        static QueueHandle_t queue;
        queue = xQueueCreate(1, sizeof(int));
        xTaskCreate(display_task, "display", 2048, queue, 5, NULL);
        vTaskDelay(20 / portTICK_PERIOD_MS);
        xQueueSend(queue, &(int){7}, 0);
    }
}
