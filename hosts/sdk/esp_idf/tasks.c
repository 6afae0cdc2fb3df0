/* FreeRTOS on one core. A task runs until it waits, or has had a long turn; then the ready one of
 * highest priority follows. That keeps a run the same each time. */

#include "hosts/sdk/esp_idf/parts.h"

#include <segsim_freertos.h>
#include <string.h>
#include <ucontext.h>

/* The host's C library wants far more than a task asks for. */
enum { STACK_BYTES = 1 << 20, MAIN_PRIORITY = 1, USUAL_HERTZ = 100 };
#define LONGEST_TURN (100 * MCU_MS)

struct SegsimTask {
    TaskHandle_t next; /* in a ring */
    ucontext_t context;
    TaskFunction_t function;
    void *argument;
    UBaseType_t priority;
    McuTime wakes_at;
    const void *awaited; /* a queue, or itself for a notification */
    uint32_t notifications;
    bool is_suspended, is_deleted;
};

struct SegsimQueue {
    size_t length, item_size, first, count;
    TaskHandle_t holder; /* of a recursive mutex, which it has taken `depth` times */
    unsigned depth;
    uint8_t items[];
};

extern unsigned segsim_freertos_hertz __attribute__((weak));

static struct SegsimTask main_task = {.next = &main_task, .priority = MAIN_PRIORITY};
static TaskHandle_t current = &main_task;
static Alarm end_of_turn;
static bool is_turn_over, is_switching;
static int critical_depth;

static McuTime tick_length(void)
{
    return MCU_S / (&segsim_freertos_hertz ? segsim_freertos_hertz : USUAL_HERTZ);
}

/* A wait ends on a tick, and so is up to a tick shorter than it sounds. */
static McuTime after_ticks(TickType_t ticks)
{
    const McuTime longest = MCU_NEVER / 4 / tick_length();
    return ticks == portMAX_DELAY || ticks > longest
               ? MCU_NEVER
               : (segsim_mcu_now() / tick_length() + ticks) * tick_length();
}

/* ---- Switching ---- */

static McuTime ready_at(TaskHandle_t task)
{
    return task->is_suspended || task->is_deleted ? MCU_NEVER : task->wakes_at;
}

/* Starts after the current task, so that equals take turns. */
static TaskHandle_t choose(bool wants_another, McuTime *soonest)
{
    TaskHandle_t best = NULL;
    TaskHandle_t task = current;
    *soonest = segsim_cpu_next_alarm();
    do {
        task = task->next;
        bool is_ready = ready_at(task) <= segsim_mcu_now() && (task != current || !wants_another);
        best = is_ready && (!best || task->priority > best->priority) ? task : best;
        *soonest = ready_at(task) < *soonest ? ready_at(task) : *soonest;
    } while (task != current);
    return best;
}

static void note_end_of_turn(Alarm *alarm)
{
    (void)alarm;
    is_turn_over = true;
}

static void switch_to(TaskHandle_t task)
{
    TaskHandle_t old = current;
    bool is_alone = main_task.next == &main_task;
    current = task;
    is_turn_over = false;
    end_of_turn.ring = note_end_of_turn;
    segsim_cpu_set_alarm(&end_of_turn, is_alone ? MCU_NEVER : segsim_mcu_now() + LONGEST_TURN);
    if (task != old) {
        swapcontext(&old->context, &task->context);
    }
}

static bool all_have_ended(void)
{
    TaskHandle_t task = main_task.next;
    while (task != &main_task && task->is_deleted) {
        task = task->next;
    }
    return task->is_deleted;
}

/* Returns when the current task is ready, and its turn has come. */
static void give_way(void)
{
    McuTime soonest = MCU_NEVER;
    TaskHandle_t next = NULL;
    if (!segsim_cpu_can_switch()) {
        segsim_cpu_wait_until(current->wakes_at == MCU_NEVER ? 0 : current->wakes_at);
        return;
    }
    is_switching = true;
    segsim_cpu_set_alarm(&end_of_turn, MCU_NEVER);
    while (!(next = choose(false, &soonest))) {
        if (soonest == MCU_NEVER && all_have_ended()) {
            exit(EXIT_SUCCESS);
        }
        if (soonest == MCU_NEVER) {
            segsim_mcu_halt();
        }
        segsim_cpu_wait_until(soonest);
    }
    is_switching = false;
    switch_to(next);
}

/* As if on the other core, a task of any priority gets some time beside one that never waits. */
void segsim_tasks_share(void)
{
    McuTime soonest = MCU_NEVER;
    if (is_turn_over && !is_switching) {
        TaskHandle_t other = choose(true, &soonest);
        switch_to(other ? other : current);
    }
}

static void wait_for(const void *awaited, McuTime latest)
{
    current->awaited = awaited;
    current->wakes_at = latest;
    give_way();
    current->awaited = NULL;
    current->wakes_at = 0;
}

static void wake_those_on(const void *awaited)
{
    bool outranks = false;
    for (TaskHandle_t task = current->next;; task = task->next) {
        if (task->awaited == awaited) {
            task->wakes_at = 0;
            outranks |= task->priority > current->priority;
        }
        if (task == current) {
            break;
        }
    }
    if (outranks && segsim_cpu_can_switch()) {
        give_way();
    }
}

void vPortEnterCritical(portMUX_TYPE *lock)
{
    (void)lock;
    segsim_cpu_mask(++critical_depth > 0);
}

void vPortExitCritical(portMUX_TYPE *lock)
{
    (void)lock;
    segsim_cpu_mask(--critical_depth > 0);
}

/* ---- Tasks ---- */

static void run_task(void)
{
    current->function(current->argument);
    segsim_mcu_hint("A task must end with vTaskDelete(NULL).");
    segsim_mcu_crash("returned from a task's function");
}

BaseType_t xTaskCreate(TaskFunction_t function, const char *name, uint32_t stack_size,
                       void *argument, UBaseType_t priority, TaskHandle_t *task)
{
    (void)name, (void)stack_size;
    segsim_cpu_call(DRIVER_COST);
    TaskHandle_t made = malloc(sizeof *made + STACK_BYTES);
    if (!made) {
        return pdFAIL;
    }
    *made = (struct SegsimTask){
        .next = current->next, .function = function, .argument = argument, .priority = priority};
    getcontext(&made->context);
    made->context.uc_stack = (stack_t){.ss_sp = made + 1, .ss_size = STACK_BYTES};
    makecontext(&made->context, run_task, 0);
    current->next = made;
    if (task) {
        *task = made;
    }
    switch_to(priority > current->priority && segsim_cpu_can_switch() ? made : current);
    return pdPASS;
}

/* Its memory is kept, since it may be the stack that this runs on. */
void vTaskDelete(TaskHandle_t task)
{
    segsim_cpu_call(CALL_COST);
    (task ? task : current)->is_deleted = true;
    give_way();
}

void vTaskSuspend(TaskHandle_t task)
{
    segsim_cpu_call(CALL_COST);
    (task ? task : current)->is_suspended = true;
    give_way();
}

void vTaskResume(TaskHandle_t task)
{
    task->is_suspended = false;
    vTaskDelay(0);
}

TaskHandle_t xTaskGetCurrentTaskHandle(void)
{
    return current;
}

void vTaskDelay(TickType_t ticks)
{
    segsim_cpu_call(CALL_COST);
    wait_for(NULL, after_ticks(ticks));
}

TickType_t xTaskGetTickCount(void)
{
    return (TickType_t)(segsim_cpu_poll(CALL_COST) / tick_length());
}

BaseType_t xTaskDelayUntil(TickType_t *last_wake, TickType_t ticks)
{
    TickType_t passed = xTaskGetTickCount() - *last_wake;
    *last_wake += ticks;
    vTaskDelay(passed < ticks ? ticks - passed : 0);
    return passed < ticks;
}

/* Waits once for a change to `awaited`. False if there is no time left to. */
static bool can_wait(const void *awaited, McuTime latest)
{
    bool has_time = segsim_mcu_now() < latest && segsim_cpu_can_switch();
    if (has_time) {
        wait_for(awaited, latest);
    }
    return has_time;
}

BaseType_t xTaskNotifyGive(TaskHandle_t task)
{
    segsim_cpu_call(CALL_COST);
    task->notifications++;
    wake_those_on(task);
    return pdPASS;
}

uint32_t ulTaskNotifyTake(BaseType_t clears, TickType_t patience)
{
    segsim_cpu_call(CALL_COST);
    McuTime latest = after_ticks(patience);
    while (current->notifications == 0 && can_wait(current, latest)) {
    }
    uint32_t count = current->notifications;
    current->notifications = clears || count == 0 ? 0 : count - 1;
    return count;
}

/* ---- Queues ---- */

QueueHandle_t xQueueCreate(UBaseType_t length, UBaseType_t item_size)
{
    QueueHandle_t queue = calloc(1, sizeof *queue + (size_t)length * item_size);
    if (queue) {
        *queue = (struct SegsimQueue){.length = length, .item_size = item_size};
    }
    return queue;
}

void vQueueDelete(QueueHandle_t queue)
{
    free(queue);
}

static uint8_t *item_at(QueueHandle_t queue, size_t index)
{
    return queue->items + (queue->first + index) % queue->length * queue->item_size;
}

BaseType_t xQueueSend(QueueHandle_t queue, const void *item, TickType_t patience)
{
    segsim_cpu_call(CALL_COST);
    for (McuTime latest = after_ticks(patience); queue->count == queue->length;) {
        if (!can_wait(queue, latest)) {
            return pdFAIL;
        }
    }
    if (item) {
        memcpy(item_at(queue, queue->count), item, queue->item_size);
    }
    queue->count++;
    wake_those_on(queue);
    return pdPASS;
}

BaseType_t xQueueOverwrite(QueueHandle_t queue, const void *item)
{
    queue->count = 0;
    return xQueueSend(queue, item, 0);
}

BaseType_t xQueueReceive(QueueHandle_t queue, void *item, TickType_t patience)
{
    segsim_cpu_call(CALL_COST);
    for (McuTime latest = after_ticks(patience); queue->count == 0;) {
        if (!can_wait(queue, latest)) {
            return pdFAIL;
        }
    }
    if (item) {
        memcpy(item, item_at(queue, 0), queue->item_size);
    }
    queue->first++;
    queue->count--;
    wake_those_on(queue);
    return pdPASS;
}

UBaseType_t uxQueueMessagesWaiting(QueueHandle_t queue)
{
    return (UBaseType_t)queue->count;
}

SemaphoreHandle_t xSemaphoreCreateCounting(UBaseType_t most, UBaseType_t first)
{
    QueueHandle_t queue = xQueueCreate(most, 0);
    if (queue) {
        queue->count = first;
    }
    return queue;
}

BaseType_t xSemaphoreTakeRecursive(SemaphoreHandle_t mutex, TickType_t patience)
{
    if (mutex->holder != current && !xSemaphoreTake(mutex, patience)) {
        return pdFAIL;
    }
    mutex->holder = current;
    mutex->depth++;
    return pdPASS;
}

BaseType_t xSemaphoreGiveRecursive(SemaphoreHandle_t mutex)
{
    if (mutex->holder != current) {
        return pdFAIL;
    }
    mutex->holder = --mutex->depth > 0 ? current : NULL;
    return mutex->holder || xSemaphoreGive(mutex);
}
