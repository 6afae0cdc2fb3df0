/* The part, and ESP-IDF's errors, logging, delays and timers. */

#include "hosts/sdk/esp_idf/parts.h"

#include <segsim_esp.h>
#include <stdarg.h>
#include <string.h>
#include <strings.h>

static void start(const char *part)
{
    if (*part && strncasecmp(part, "esp", strlen("esp")) != 0) {
        segsim_mcu_give_up("--mcu: \"%s\" is no part for --sdk esp-idf; --freq sets its speed",
                           part);
    }
    /* A new project's speed, on every part that can reach it. */
    segsim_cpu_set_clock("an ESP32", 160 * MHZ);
}

const Platform segsim_platform = {
    .pins = {segsim_pad_number, segsim_pad_name, "ESP32 pin; write 4 or GPIO4", MCU_NO_PIN,
             MCU_NO_PIN},
    .output_hint = "Call gpio_set_direction() or gpio_config() for it first.",
    .start = start,
    .schedule = segsim_tasks_share,
};

/* ---- Errors and logging ---- */

const char *esp_err_to_name(esp_err_t error)
{
    static const char *const names[] = {
        "ESP_ERR_NO_MEM",       "ESP_ERR_INVALID_ARG",      "ESP_ERR_INVALID_STATE",
        "ESP_ERR_INVALID_SIZE", "ESP_ERR_NOT_FOUND",        "ESP_ERR_NOT_SUPPORTED",
        "ESP_ERR_TIMEOUT",      "ESP_ERR_INVALID_RESPONSE", "ESP_ERR_INVALID_CRC"};
    bool is_listed = error >= ESP_ERR_NO_MEM && error <= ESP_ERR_INVALID_CRC;
    return is_listed           ? names[error - ESP_ERR_NO_MEM]
           : error == ESP_OK   ? "ESP_OK"
           : error == ESP_FAIL ? "ESP_FAIL"
                               : "UNKNOWN ERROR";
}

esp_err_t segsim_esp_check(esp_err_t error, bool aborts, const char *call, const char *file,
                           int line)
{
    const char *slash = strrchr(file, '/');
    file = slash ? slash + 1 : file;
    if (error != ESP_OK && aborts) {
        segsim_cpu_call(CALL_COST);
        segsim_mcu_crash("aborted at %s:%d, as %.200s gave %s", file, line, call,
                         esp_err_to_name(error));
    }
    if (error != ESP_OK) {
        printf("%s:%d: %s gave %s\n", file, line, call, esp_err_to_name(error));
    }
    return error;
}

static esp_log_level_t log_level = ESP_LOG_INFO;

void esp_log_level_set(const char *tag, esp_log_level_t level)
{
    log_level = strcmp(tag, "*") == 0 || level > log_level ? level : log_level;
}

uint32_t esp_log_timestamp(void)
{
    segsim_cpu_call(CALL_COST);
    return (uint32_t)(segsim_mcu_now() / MCU_MS);
}

void segsim_esp_log(esp_log_level_t level, const char *tag, const char *format, ...)
{
    if (level > ESP_LOG_NONE && level <= log_level) {
        va_list arguments;
        va_start(arguments, format);
        printf("%c (%" PRIu32 ") %s: ", " EWIDV"[level], esp_log_timestamp(), tag);
        vprintf(format, arguments);
        printf("\n");
        va_end(arguments);
    }
}

void esp_log_buffer_hex(const char *tag, const void *bytes, size_t count)
{
    enum { BYTES_IN_LINE = 16 };
    char line[BYTES_IN_LINE * sizeof "00"] = "";
    for (size_t i = 0; i < count; i++) {
        size_t at = i % BYTES_IN_LINE * sizeof "00";
        snprintf(line + at - (at > 0), sizeof " 00", at ? " %02x" : "%02x",
                 ((const uint8_t *)bytes)[i]);
        if (i + 1 == count || (i + 1) % BYTES_IN_LINE == 0) {
            ESP_LOGI(tag, "%s", line);
        }
    }
}

/* ---- Time ---- */

void esp_rom_delay_us(uint32_t microseconds)
{
    segsim_cpu_call(REGISTER_COST);
    segsim_cpu_wait(microseconds * MCU_US);
}

int64_t esp_timer_get_time(void)
{
    return segsim_cpu_poll(CALL_COST) / MCU_US;
}

uint32_t esp_cpu_get_cycle_count(void)
{
    return (uint32_t)segsim_cpu_ticks(segsim_cpu_poll((Cost){1, 1}), segsim_cpu_hertz());
}

uint32_t esp_rom_get_cpu_ticks_per_us(void)
{
    return segsim_cpu_hertz() / MHZ;
}

struct esp_timer {
    Alarm alarm; /* first, since it is handed back */
    esp_timer_create_args_t settings;
    McuTime period, due;
};

static void ring(Alarm *alarm)
{
    esp_timer_handle_t timer = (esp_timer_handle_t)alarm;
    timer->due = timer->period ? timer->due + timer->period : MCU_NEVER;
    segsim_cpu_set_alarm(alarm, timer->due);
    timer->settings.callback(timer->settings.arg);
}

esp_err_t esp_timer_create(const esp_timer_create_args_t *settings, esp_timer_handle_t *timer)
{
    *timer = malloc(sizeof **timer);
    if (*timer) {
        **timer = (struct esp_timer){{.ring = ring}, *settings, 0, MCU_NEVER};
    }
    return *timer ? ESP_OK : ESP_ERR_NO_MEM;
}

static esp_err_t start_timer(esp_timer_handle_t timer, uint64_t microseconds, bool repeats)
{
    const uint64_t shortest_us = repeats ? 50 : 0;
    segsim_cpu_call(CALL_COST);
    if (timer->due != MCU_NEVER) {
        return ESP_ERR_INVALID_STATE;
    }
    McuTime delay = segsim_cpu_time(microseconds < shortest_us ? shortest_us : microseconds, MHZ);
    timer->period = repeats ? delay : 0;
    timer->due = segsim_mcu_now() + delay;
    segsim_cpu_set_alarm(&timer->alarm, timer->due);
    return ESP_OK;
}

esp_err_t esp_timer_start_once(esp_timer_handle_t timer, uint64_t microseconds)
{
    return start_timer(timer, microseconds, false);
}

esp_err_t esp_timer_start_periodic(esp_timer_handle_t timer, uint64_t microseconds)
{
    return start_timer(timer, microseconds, true);
}

esp_err_t esp_timer_stop(esp_timer_handle_t timer)
{
    bool was_running = timer->due != MCU_NEVER;
    timer->due = MCU_NEVER;
    segsim_cpu_set_alarm(&timer->alarm, MCU_NEVER);
    return was_running ? ESP_OK : ESP_ERR_INVALID_STATE;
}

esp_err_t esp_timer_delete(esp_timer_handle_t timer)
{
    if (timer->due != MCU_NEVER) {
        return ESP_ERR_INVALID_STATE;
    }
    free(timer);
    return ESP_OK;
}

/* The same numbers in each run. */
uint32_t esp_random(void)
{
    static unsigned short state[3];
    return (uint32_t)jrand48(state);
}
