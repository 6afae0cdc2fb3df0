#include "hosts/sdk/esp_idf/parts.h"

#include <segsim_esp_gpio.h>

enum { READS = 1, DRIVES = 2, ONLY_LOW = 4, PINS_IN_REGISTER = 32 };

static struct {
    gpio_mode_t mode;
    gpio_int_type_t edges;
    gpio_isr_t handler;
    void *argument;
    bool is_set_up;
} pins[GPIO_NUM_MAX];

esp_err_t segsim_esp_ok(void)
{
    return ESP_OK;
}

static bool enter(gpio_num_t pin)
{
    segsim_cpu_pin_call(CALL_COST);
    return GPIO_IS_VALID_GPIO(pin);
}

esp_err_t gpio_set_direction(gpio_num_t pin, gpio_mode_t mode)
{
    segsim_cpu_call(CALL_COST);
    if (!enter(pin)) {
        return ESP_ERR_INVALID_ARG;
    }
    pins[pin].mode = mode;
    pins[pin].is_set_up = true;
    segsim_pad_set_mode((unsigned)pin, !(mode & DRIVES)  ? PAD_INPUT
                                       : mode & ONLY_LOW ? PAD_OPEN_DRAIN
                                                         : PAD_OUTPUT);
    return ESP_OK;
}

esp_err_t gpio_set_pull_mode(gpio_num_t pin, gpio_pull_mode_t pull)
{
    if (!enter(pin)) {
        return ESP_ERR_INVALID_ARG;
    }
    segsim_mcu_pull((unsigned)pin, pull == GPIO_PULLUP_ONLY);
    return ESP_OK;
}

esp_err_t gpio_set_intr_type(gpio_num_t pin, gpio_int_type_t edges)
{
    if (!enter(pin)) {
        return ESP_ERR_INVALID_ARG;
    }
    pins[pin].edges = edges;
    return ESP_OK;
}

esp_err_t gpio_config(const gpio_config_t *settings)
{
    uint64_t mask = settings->pin_bit_mask;
    if (mask == 0 || mask >> GPIO_NUM_MAX) {
        ESP_LOGE("gpio", "the pin mask is wrong");
        return ESP_ERR_INVALID_ARG;
    }
    for (; mask; mask &= mask - 1) {
        gpio_num_t pin = (gpio_num_t)__builtin_ctzll(mask);
        gpio_set_direction(pin, settings->mode);
        gpio_set_pull_mode(pin, settings->pull_up_en ? GPIO_PULLUP_ONLY : GPIO_FLOATING);
        gpio_set_intr_type(pin, settings->intr_type);
        segsim_cpu_call(DRIVER_COST);
    }
    return ESP_OK;
}

esp_err_t gpio_reset_pin(gpio_num_t pin)
{
    gpio_set_pull_mode(pin, GPIO_PULLUP_ONLY);
    return gpio_set_direction(pin, GPIO_MODE_DISABLE);
}

esp_err_t gpio_set_level(gpio_num_t pin, uint32_t level)
{
    if (!enter(pin)) {
        return ESP_ERR_INVALID_ARG;
    }
    segsim_pads_write((unsigned)pin, 1, level != 0);
    return ESP_OK;
}

int gpio_get_level(gpio_num_t pin)
{
    if (!enter(pin)) {
        return 0;
    }
    if (pins[pin].is_set_up && !(pins[pin].mode & READS)) {
        segsim_mcu_remark("GPIO%d was read with its input off, which always gives 0; "
                          "GPIO_MODE_INPUT_OUTPUT_OD keeps it on",
                          pin);
        return 0;
    }
    return segsim_mcu_read((unsigned)pin);
}

static void on_edge(unsigned pin, bool level)
{
    if (pins[pin].edges & (level ? GPIO_INTR_POSEDGE : GPIO_INTR_NEGEDGE)) {
        pins[pin].handler(pins[pin].argument);
    }
}

esp_err_t gpio_isr_handler_add(gpio_num_t pin, gpio_isr_t handler, void *argument)
{
    if (!enter(pin)) {
        return ESP_ERR_INVALID_ARG;
    }
    pins[pin].handler = handler;
    pins[pin].argument = argument;
    segsim_pad_watch((unsigned)pin, handler ? on_edge : NULL);
    return ESP_OK;
}

void REG_WRITE(int address, uint32_t pins_moved)
{
    bool sets = address == GPIO_OUT_W1TS_REG || address == GPIO_OUT1_W1TS_REG;
    segsim_cpu_pin_call(REGISTER_COST);
    segsim_pads_write(address >= GPIO_OUT1_W1TS_REG ? PINS_IN_REGISTER : 0, pins_moved,
                      sets ? pins_moved : 0);
}
