#pragma once

/* ESP-IDF's errors, logging, delays and timers. It is reached by their own headers' names. */

#include <assert.h>
#include <inttypes.h>
#include <sdkconfig.h>
#include <segsim_sdk.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

SEGSIM_C_BEGIN

#define ESP_IDF_VERSION_MAJOR 5
#define ESP_IDF_VERSION_MINOR 2
#define ESP_IDF_VERSION_PATCH 0
#define ESP_IDF_VERSION_VAL(major, minor, patch) ((major) << 16 | (minor) << 8 | (patch))
#define ESP_IDF_VERSION ESP_IDF_VERSION_VAL(5, 2, 0)

#define IRAM_ATTR
#define DRAM_ATTR
#define DMA_ATTR
#define RTC_DATA_ATTR
#define WORD_ALIGNED_ATTR __attribute__((aligned(4)))
#define BIT(n) (1UL << (n))
#define BIT64(n) (1ULL << (n))

#define heap_caps_malloc(size, capabilities) malloc(size)
#define heap_caps_calloc(count, size, capabilities) calloc(count, size)
#define heap_caps_free free

void app_main(void);

/* ---- Errors ---- */

typedef int esp_err_t;

#define ESP_OK 0
#define ESP_FAIL (-1)
#define ESP_ERR_NO_MEM 0x101
#define ESP_ERR_INVALID_ARG 0x102
#define ESP_ERR_INVALID_STATE 0x103
#define ESP_ERR_INVALID_SIZE 0x104
#define ESP_ERR_NOT_FOUND 0x105
#define ESP_ERR_NOT_SUPPORTED 0x106
#define ESP_ERR_TIMEOUT 0x107
#define ESP_ERR_INVALID_RESPONSE 0x108
#define ESP_ERR_INVALID_CRC 0x109

const char *esp_err_to_name(esp_err_t error);
esp_err_t segsim_esp_check(esp_err_t error, bool aborts, const char *call, const char *file,
                           int line);
#define ESP_ERROR_CHECK(call) ((void)segsim_esp_check(call, true, #call, __FILE__, __LINE__))
#define ESP_ERROR_CHECK_WITHOUT_ABORT(call) segsim_esp_check(call, false, #call, __FILE__, __LINE__)

#define SEGSIM_UNLESS(truth, action, tag, format, ...)                                             \
    do {                                                                                           \
        if (!(truth)) {                                                                            \
            ESP_LOGE(tag, "%s(%d): " format, __func__, __LINE__, ##__VA_ARGS__);                   \
            action;                                                                                \
        }                                                                                          \
    } while (0)
#define SEGSIM_ON_ERROR(call, action, ...)                                                         \
    do {                                                                                           \
        esp_err_t segsim_result = (call);                                                          \
        SEGSIM_UNLESS(segsim_result == ESP_OK, action, __VA_ARGS__);                               \
    } while (0)
#define ESP_RETURN_ON_ERROR(call, ...) SEGSIM_ON_ERROR(call, return segsim_result, __VA_ARGS__)
#define ESP_RETURN_ON_FALSE(truth, error, ...) SEGSIM_UNLESS(truth, return error, __VA_ARGS__)
#define ESP_GOTO_ON_ERROR(call, label, ...)                                                        \
    SEGSIM_ON_ERROR(call, ret = segsim_result; goto label, __VA_ARGS__)
#define ESP_GOTO_ON_FALSE(truth, error, label, ...)                                                \
    SEGSIM_UNLESS(truth, ret = error; goto label, __VA_ARGS__)

/* ---- Logging ---- */

typedef enum {
    ESP_LOG_NONE,
    ESP_LOG_ERROR,
    ESP_LOG_WARN,
    ESP_LOG_INFO,
    ESP_LOG_DEBUG,
    ESP_LOG_VERBOSE
} esp_log_level_t;

void segsim_esp_log(esp_log_level_t level, const char *tag, const char *format, ...);
void esp_log_buffer_hex(const char *tag, const void *bytes, size_t count);
/* All tags share a level, which only "*" lowers. */
void esp_log_level_set(const char *tag, esp_log_level_t level);
uint32_t esp_log_timestamp(void);

#define ESP_LOG_LEVEL segsim_esp_log
#define ESP_LOGE(tag, ...) segsim_esp_log(ESP_LOG_ERROR, tag, __VA_ARGS__)
#define ESP_LOGW(tag, ...) segsim_esp_log(ESP_LOG_WARN, tag, __VA_ARGS__)
#define ESP_LOGI(tag, ...) segsim_esp_log(ESP_LOG_INFO, tag, __VA_ARGS__)
#define ESP_LOGD(tag, ...) segsim_esp_log(ESP_LOG_DEBUG, tag, __VA_ARGS__)
#define ESP_LOGV(tag, ...) segsim_esp_log(ESP_LOG_VERBOSE, tag, __VA_ARGS__)
#define ESP_EARLY_LOGE ESP_LOGE
#define ESP_EARLY_LOGW ESP_LOGW
#define ESP_EARLY_LOGI ESP_LOGI
#define ESP_EARLY_LOGD ESP_LOGD
#define ESP_EARLY_LOGV ESP_LOGV
#define ESP_LOG_BUFFER_HEX esp_log_buffer_hex
#define esp_rom_printf printf
#define ets_printf printf

/* ---- Time ---- */

void esp_rom_delay_us(uint32_t microseconds);
#define ets_delay_us esp_rom_delay_us
int64_t esp_timer_get_time(void);
uint32_t esp_cpu_get_cycle_count(void);
#define xthal_get_ccount esp_cpu_get_cycle_count
uint32_t esp_rom_get_cpu_ticks_per_us(void);

typedef struct esp_timer *esp_timer_handle_t;
typedef void (*esp_timer_cb_t)(void *argument);
typedef enum { ESP_TIMER_TASK, ESP_TIMER_ISR } esp_timer_dispatch_t;

typedef struct {
    esp_timer_cb_t callback;
    void *arg;
    esp_timer_dispatch_t dispatch_method;
    const char *name;
    bool skip_unhandled_events;
} esp_timer_create_args_t;

esp_err_t esp_timer_create(const esp_timer_create_args_t *settings, esp_timer_handle_t *timer);
esp_err_t esp_timer_start_once(esp_timer_handle_t timer, uint64_t microseconds);
esp_err_t esp_timer_start_periodic(esp_timer_handle_t timer, uint64_t microseconds);
esp_err_t esp_timer_stop(esp_timer_handle_t timer);
esp_err_t esp_timer_delete(esp_timer_handle_t timer);

uint32_t esp_random(void);

SEGSIM_C_END
