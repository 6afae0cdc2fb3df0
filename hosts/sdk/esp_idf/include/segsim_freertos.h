#pragma once

/* The tasks, delays, queues and semaphores of ESP-IDF's FreeRTOS. */

#include <segsim_esp.h>

SEGSIM_C_BEGIN

typedef uint32_t TickType_t, portTickType;
typedef int BaseType_t;
typedef unsigned UBaseType_t;
typedef struct SegsimTask *TaskHandle_t, *xTaskHandle;
typedef struct SegsimQueue *QueueHandle_t, *xQueueHandle, *SemaphoreHandle_t, *xSemaphoreHandle;
typedef void (*TaskFunction_t)(void *argument);

#define pdFALSE 0
#define pdTRUE 1
#define pdFAIL 0
#define pdPASS 1
#define portMAX_DELAY 0xFFFFFFFFU
#define tskIDLE_PRIORITY 0
#define tskNO_AFFINITY 0x7FFFFFFF
#define configMAX_PRIORITIES 25
#define configMINIMAL_STACK_SIZE 1536
#define configASSERT assert
#define pvPortMalloc malloc
#define vPortFree free

#define configTICK_RATE_HZ CONFIG_FREERTOS_HZ
#define portTICK_PERIOD_MS ((TickType_t)1000 / configTICK_RATE_HZ)
#define portTICK_RATE_MS portTICK_PERIOD_MS
#define pdMS_TO_TICKS(ms) ((TickType_t)((uint64_t)(ms)*configTICK_RATE_HZ / 1000))
#define pdTICKS_TO_MS(ticks) ((TickType_t)((uint64_t)(ticks)*1000 / configTICK_RATE_HZ))

#ifdef SEGSIM_FIRMWARE
__attribute__((weak)) unsigned segsim_freertos_hertz = configTICK_RATE_HZ;
#endif

/* ---- Critical sections ---- */

typedef struct {
    int depth;
} portMUX_TYPE;

#define portMUX_INITIALIZER_UNLOCKED                                                               \
    {                                                                                              \
        0                                                                                          \
    }
void vPortEnterCritical(portMUX_TYPE *lock);
void vPortExitCritical(portMUX_TYPE *lock);
#define portENTER_CRITICAL vPortEnterCritical
#define portEXIT_CRITICAL vPortExitCritical
#define taskENTER_CRITICAL vPortEnterCritical
#define taskEXIT_CRITICAL vPortExitCritical
#define vTaskSuspendAll() vPortEnterCritical(NULL)
#define xTaskResumeAll() vPortExitCritical(NULL)
#define portYIELD_FROM_ISR(...) ((void)0)

/* ---- Tasks ---- */

BaseType_t xTaskCreate(TaskFunction_t function, const char *name, uint32_t stack_size,
                       void *argument, UBaseType_t priority, TaskHandle_t *task);
#define xTaskCreatePinnedToCore(function, name, stack_size, argument, priority, task, core)        \
    xTaskCreate(function, name, stack_size, argument, priority, task)
void vTaskDelete(TaskHandle_t task);
void vTaskSuspend(TaskHandle_t task);
void vTaskResume(TaskHandle_t task);
TaskHandle_t xTaskGetCurrentTaskHandle(void);

void vTaskDelay(TickType_t ticks);
BaseType_t xTaskDelayUntil(TickType_t *last_wake, TickType_t ticks);
#define vTaskDelayUntil xTaskDelayUntil
#define taskYIELD() vTaskDelay(0)
TickType_t xTaskGetTickCount(void);

BaseType_t xTaskNotifyGive(TaskHandle_t task);
#define vTaskNotifyGiveFromISR(task, woken) xTaskNotifyGive(task)
uint32_t ulTaskNotifyTake(BaseType_t clears, TickType_t patience);

/* ---- Queues, and semaphores, which are queues of nothing ---- */

QueueHandle_t xQueueCreate(UBaseType_t length, UBaseType_t item_size);
void vQueueDelete(QueueHandle_t queue);
BaseType_t xQueueSend(QueueHandle_t queue, const void *item, TickType_t patience);
BaseType_t xQueueOverwrite(QueueHandle_t queue, const void *item);
BaseType_t xQueueReceive(QueueHandle_t queue, void *item, TickType_t patience);
UBaseType_t uxQueueMessagesWaiting(QueueHandle_t queue);
#define xQueueSendToBack xQueueSend
#define xQueueSendFromISR(queue, item, woken) xQueueSend(queue, item, 0)

SemaphoreHandle_t xSemaphoreCreateCounting(UBaseType_t most, UBaseType_t first);
#define xSemaphoreCreateBinary() xSemaphoreCreateCounting(1, 0)
#define xSemaphoreCreateMutex() xSemaphoreCreateCounting(1, 1)
#define xSemaphoreCreateRecursiveMutex xSemaphoreCreateMutex
#define vSemaphoreDelete vQueueDelete
#define xSemaphoreTake(semaphore, patience) xQueueReceive(semaphore, NULL, patience)
#define xSemaphoreGive(semaphore) xQueueSend(semaphore, NULL, 0)
#define xSemaphoreGiveFromISR(semaphore, woken) xSemaphoreGive(semaphore)
BaseType_t xSemaphoreTakeRecursive(SemaphoreHandle_t mutex, TickType_t patience);
BaseType_t xSemaphoreGiveRecursive(SemaphoreHandle_t mutex);

SEGSIM_C_END
