#pragma once

#include <segsim_esp.h>

SEGSIM_C_BEGIN

#define SEGSIM_TEN_PINS(tens)                                                                      \
    GPIO_NUM_##tens##0, GPIO_NUM_##tens##1, GPIO_NUM_##tens##2, GPIO_NUM_##tens##3,                \
        GPIO_NUM_##tens##4, GPIO_NUM_##tens##5, GPIO_NUM_##tens##6, GPIO_NUM_##tens##7,            \
        GPIO_NUM_##tens##8, GPIO_NUM_##tens##9
typedef enum {
    GPIO_NUM_NC = -1,
    SEGSIM_TEN_PINS(),
    SEGSIM_TEN_PINS(1),
    SEGSIM_TEN_PINS(2),
    SEGSIM_TEN_PINS(3),
    SEGSIM_TEN_PINS(4),
    GPIO_NUM_MAX
} gpio_num_t;

#define GPIO_IS_VALID_GPIO(pin) ((pin) >= 0 && (pin) < GPIO_NUM_MAX)
#define GPIO_IS_VALID_OUTPUT_GPIO GPIO_IS_VALID_GPIO

typedef enum {
    GPIO_MODE_DISABLE,
    GPIO_MODE_INPUT,
    GPIO_MODE_OUTPUT,
    GPIO_MODE_INPUT_OUTPUT,
    GPIO_MODE_OUTPUT_OD = 6,
    GPIO_MODE_INPUT_OUTPUT_OD
} gpio_mode_t;

typedef enum { GPIO_PULLUP_DISABLE, GPIO_PULLUP_ENABLE } gpio_pullup_t;
typedef enum { GPIO_PULLDOWN_DISABLE, GPIO_PULLDOWN_ENABLE } gpio_pulldown_t;
typedef enum {
    GPIO_PULLUP_ONLY,
    GPIO_PULLDOWN_ONLY,
    GPIO_PULLUP_PULLDOWN,
    GPIO_FLOATING
} gpio_pull_mode_t;
typedef enum {
    GPIO_INTR_DISABLE,
    GPIO_INTR_POSEDGE,
    GPIO_INTR_NEGEDGE,
    GPIO_INTR_ANYEDGE
} gpio_int_type_t;
#define GPIO_PIN_INTR_DISABLE GPIO_INTR_DISABLE

typedef struct {
    uint64_t pin_bit_mask;
    gpio_mode_t mode;
    gpio_pullup_t pull_up_en;
    gpio_pulldown_t pull_down_en;
    gpio_int_type_t intr_type;
} gpio_config_t;

typedef void (*gpio_isr_t)(void *argument);

esp_err_t gpio_config(const gpio_config_t *settings);
esp_err_t gpio_reset_pin(gpio_num_t pin);
esp_err_t gpio_set_direction(gpio_num_t pin, gpio_mode_t mode);
esp_err_t gpio_set_level(gpio_num_t pin, uint32_t level);
int gpio_get_level(gpio_num_t pin);
esp_err_t gpio_set_pull_mode(gpio_num_t pin, gpio_pull_mode_t pull);
#define gpio_pullup_en(pin) gpio_set_pull_mode(pin, GPIO_PULLUP_ONLY)
#define gpio_pullup_dis(pin) gpio_set_pull_mode(pin, GPIO_FLOATING)
#define gpio_pulldown_en(pin) gpio_set_pull_mode(pin, GPIO_PULLDOWN_ONLY)
esp_err_t gpio_set_intr_type(gpio_num_t pin, gpio_int_type_t edges);
esp_err_t gpio_isr_handler_add(gpio_num_t pin, gpio_isr_t handler, void *argument);
#define gpio_isr_handler_remove(pin) gpio_isr_handler_add(pin, NULL, NULL)

/* These have nothing to do here. */
esp_err_t segsim_esp_ok(void);
#define gpio_pad_select_gpio(pin) ((void)(pin))
#define esp_rom_gpio_pad_select_gpio(pin) ((void)(pin))
#define gpio_pulldown_dis(pin) segsim_esp_ok()
#define gpio_set_drive_capability(pin, strength) segsim_esp_ok()
#define gpio_hold_en(pin) segsim_esp_ok()
#define gpio_hold_dis(pin) segsim_esp_ok()
#define gpio_install_isr_service(flags) segsim_esp_ok()

/* The registers that set and clear outputs, for REG_WRITE(). */
enum { GPIO_OUT_W1TS_REG, GPIO_OUT_W1TC_REG, GPIO_OUT1_W1TS_REG, GPIO_OUT1_W1TC_REG };
void REG_WRITE(int address, uint32_t pins_moved);

SEGSIM_C_END
