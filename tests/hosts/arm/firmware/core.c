/* Scenes that need no display. Each prints what it saw, or fails in its own way. */

#define PENDSV_HANDLER switch_stacks
#include "start.h"

#define WFI() __asm volatile("wfi" ::: "memory")
#define ASM(text) __asm volatile(text ::: "memory")

/* ---- Time ---- */

static volatile unsigned updates;

static void on_update(unsigned number)
{
    (void)number;
    REG(TIMER + 0x10) = ~1U;
    updates++;
}

/* Its bus is slowed, so the timer runs at half the core's clock. It updates every 400 us. */
static void start_timer(void)
{
    APB2ENR |= TIMER_CLOCK;
    REG(TIMER + 0x28) = HERTZ / 2000000 - 1;
    REG(TIMER + 0x2C) = 400 - 1;
    REG(TIMER + 0x14) = 1;
    REG(TIMER + 0x10) = 0;
    REG(TIMER + 0x0C) = 1;
    REG(TIMER) = 1;
}

void timer_and_tick(void)
{
    on_interrupt = on_update;
    enable_irq(TIMER_IRQ);
    start_timer();
    start_ticks();
    while (ticks != 21) {
        WFI();
    }
    unsigned asleep = updates;
    while (ticks != 41) {
    }
    unsigned awake = updates;
    print_byte(asleep);
    print_byte(awake);
}

/* The PY32's LPTIM wakes it after 4096 cycles of the LSI, and SysTick stands still meanwhile. */
static void on_lptim(unsigned number)
{
    REG(0x40007C04) = 2;
    print_byte(number);
    print_byte(ticks);
}

__attribute__((noinline)) void deep_sleep(void)
{
    on_interrupt = on_lptim;
    enable_irq(17);
    REG(RCC + 0x54) = 1 << 18;
    APB1ENR |= 1U << 31;
    REG(0x40007C08) = 2;
    REG(0x40007C10) = 1;
    REG(0x40007C18) = 4095;
    REG(0x40007C10) = 3;
    start_ticks();
    SCB_SCR = 4;
    WFI();
    WFI();
}

/* ---- Exceptions ---- */

static void on_irq(unsigned number)
{
    print_byte(number);
    if (number == FIRST_IRQ + 1) {
        NVIC_ISPR = 1 << 0 | 1 << 2;
        ASM("dsb\n isb");
        print("back ");
    }
}

/* IRQ 2 is the most urgent, and IRQ 0 the least. */
void priorities(void)
{
    on_interrupt = on_irq;
    NVIC_IPR = 0x004080;
    NVIC_ISER(0) = 7;
    ASM("cpsid i");
    NVIC_ISPR = 1 << 1;
    WFI();
    print("masked ");
    ASM("cpsie i\n isb\n svc 0\n sev\n wfe\n yield");
    print("end");
}

static uint32_t other_stack[128] __attribute__((aligned(8)));
uint32_t *other_top;

__attribute__((naked)) void switch_stacks(void)
{
    __asm("ldr r0, =other_top\n ldr r0, [r0]\n msr psp, r0\n movs r0, #2\n mvns r0, r0\n bx r0\n"
          ".ltorg");
}

static void task(unsigned argument)
{
    unsigned control = 0;
    __asm volatile("mrs %0, control" : "=r"(control));
    start_ticks();
    while (ticks != 2) {
    }
    print_byte(argument);
    print_byte(control & 2);
    print_byte((uint32_t)&control - (uint32_t)other_stack < sizeof other_stack);
    for (;;) {
    }
}

/* As an RTOS starts a task. */
void process_stack(void)
{
    other_top = other_stack + 120;
    other_top[0] = 0x5A;
    other_top[6] = (uint32_t)task & ~1U;
    other_top[7] = 1 << 24;
    SCB_ICSR = 1 << 28;
}

static volatile float scratch;

static void spoil_registers(unsigned number)
{
    on_update(number);
#ifdef __ARM_FP
    scratch = scratch * scratch + 3;
#endif
}

/* Flags, IT blocks and floating-point registers must come through a storm of interrupts. */
void interrupted_sums(void)
{
    REG(0xE000ED88) = 0xF << 20;
    on_interrupt = spoil_registers;
    enable_irq(TIMER_IRQ);
    start_timer();
    REG(TIMER + 0x28) = 0;
    REG(TIMER + 0x2C) = 100;
    unsigned steps = 0;
    for (volatile unsigned first = 1; first <= 300; first++) {
        for (unsigned value = first; value != 1; steps++) {
            value = value & 1 ? 3 * value + 1 : value / 2;
        }
    }
#ifdef __ARM_FP
    float sum = 0;
    for (volatile unsigned i = 0; i < 20000; i++) {
        sum += 0.5F;
    }
    steps += sum != 10000;
#endif
    REG(TIMER) = 0;
    print_byte(steps >> 8);
    print_byte(steps);
    print_byte(updates > 100);
}

void bit_bands(void)
{
    static volatile uint32_t word;
    REG(0x22000000 + ((uint32_t)&word - 0x20000000) * 32 + 5 * 4) = 1;
    REG(0x42000000 + (RCC + 0x18 - 0x40000000) * 32 + 3 * 4) = 1;
    unsigned enables = REG(RCC + 0x18);
    print_byte(word);
    print_byte(enables);
    print_byte(REG(0x42000000 + (RCC - 0x40000000) * 32 + 25 * 4));
}

void code_in_ram(void)
{
    static volatile uint16_t code[2];
    for (uint16_t value = 1; value <= 2; value++) {
        code[0] = 0x2000 | value; /* movs r0, #value */
        code[1] = 0x4770;         /* bx lr */
        print_byte(((unsigned (*)(void))((uint32_t)code | 1))());
    }
}

void resets_once(void)
{
    bool was_software = REG(RCC + 0x24) & 1 << 28;
    print(was_software ? "again " : "first ");
    if (!was_software) {
        REG(0x40006C04) = 0x5A; /* a backup register */
        REG(RCC + 0x20) = 1;    /* the LSE */
        SCB_AIRCR = 0x05FA0004;
    }
    print_byte(REG(0x40006C04));
    print_byte(REG(RCC + 0x20));
}

void echoes(void)
{
    print("> ");
    for (;;) {
        while (!(REG(USART + USART_SR) & 0x20)) {
        }
        print_byte(REG(USART + USART_IN));
    }
}

/* ChibiOS switches tasks only in a handler that has interrupted no other. */
static void print_whether_alone(unsigned number)
{
    print_byte(SCB_ICSR >> 11 & 1);
    NVIC_ISPR = number == FIRST_IRQ ? 2 : 0;
    ASM("dsb\n isb");
}

void nests(void)
{
    on_interrupt = print_whether_alone;
    NVIC_IPR = 0x4080;
    NVIC_ISER(0) = 3;
    NVIC_ISPR = 1;
}

/* It prints the lock before and after the keys, and then what it programmed. */
void saves_twice(void)
{
    volatile uint16_t *setting = (volatile uint16_t *)0x08004000;
    for (uint16_t value = 0; value < 2; value++) {
        print_byte(FLASH_CR >> FLASH_LOCK_AT & 1);
        REG(FLASH_KEYR) = 0x45670123;
        REG(FLASH_KEYR) = 0xCDEF89AB;
        print_byte(FLASH_CR >> FLASH_LOCK_AT & 1);
        FLASH_CR |= 1;
        setting[value] = 0xA0 + value;
        while (!(FLASH_SR >> FLASH_DONE_AT & 1)) {
        }
        FLASH_SR = 1 << FLASH_DONE_AT;
        FLASH_CR = 1U << FLASH_LOCK_AT;
        print_byte(setting[value]);
    }
}

/* As production firmware turns on its read protection. */
void protects_itself(void)
{
    FLASH_CR = 1 << 4;
    *(volatile uint16_t *)0x1FFFF800 = 0;
    print_byte(FLASH_SR);
}

/* ---- Watchdogs ---- */

/* After a reset from within, it prints the flags of that, and goes no further. */
static void stop_if_bitten(void)
{
    if (RCC_CSR >> 28) {
        print_byte(RCC_CSR >> 24);
        for (;;) {
        }
    }
    RCC_CSR |= REMOVE_FLAGS;
}

/* For 8 * 20 cycles of the LSI. */
static void start_iwdg(void)
{
    stop_if_bitten();
    REG(IWDG) = 0xCCCC;
    REG(IWDG) = 0x5555;
    REG(IWDG + 4) = 1;
    REG(IWDG + 8) = 20 - 1;
    REG(IWDG) = 0xAAAA;
    REG(IWDG + 8) = 0; /* it is locked again */
}

__attribute__((noinline)) void starves_iwdg(void)
{
    start_iwdg();
    for (start_ticks(); ticks < 20;) {
        REG(IWDG) = 0xAAAA;
    }
    for (;;) {
    }
}

void only_feeds_iwdg(void)
{
    start_iwdg();
    for (;;) {
        REG(IWDG) = 0xAAAA;
    }
}

void sleeps_through_iwdg(void)
{
    start_iwdg();
    SCB_SCR = 4;
    WFI();
}

static void feed_wwdg_twice(unsigned number)
{
    (void)number;
    REG(WWDG + 8) = 0;
    if (updates++ < 2) {
        REG(WWDG) = 0x43;
    }
}

/* It counts 3 and 3 to its warnings and then 4 to the reset, each 2 * 4096 cycles of the bus. */
void starves_wwdg(void)
{
    stop_if_bitten();
    on_interrupt = feed_wwdg_twice;
    enable_irq(0);
    APB1ENR |= 1 << 11;
    REG(WWDG) = 0xC3;
#ifdef stm32g030
    REG(WWDG + 4) = 0x27F | 1 << 11;
#else
    REG(WWDG + 4) = 0x27F | 1 << 7;
#endif
}

/* ---- Registers that are not modelled ---- */

#ifdef OLD_PORTS
__attribute__((noinline)) void uses_what_is_left_out(void)
{
    APB1ENR |= 1 << 28 | 3;
    REG(0x40007000) |= 1 << 8; /* PWR, which needs no model */
    REG(0x40002800) = 1;
    REG(0x40000020) = 1;
    REG(0x40000408) = 3; /* TIM3 follows an encoder */
    REG(0x40000400) = 1;
    FLASH_CR = 2;
    print("> ");
    REG(USART + 0x10) = 1 << 11;
    print_byte(REG(0x40000424));
}

/* It looks at a bus that is free, and at the time. */
static void poll_until_late(uint32_t status)
{
    for (start_ticks(); REG(status) & 0x8000 || ticks < 150;) {
    }
}

void never_blocks(void)
{
    APB1ENR |= 1 << 21;
    APB2ENR |= 1 << 12;
    REG(I2C) = 1;
    REG(SPI) = 0x344;
    poll_until_late(I2C + 0x18);
    ticks = 0;
    poll_until_late(SPI + 0x08);
    print("done");
}
#endif

__attribute__((noinline)) void calibrate_adc(void)
{
    REG(0x40012408) = 5;
    while (REG(0x40012408) & 4) {
    }
}

void spins(void)
{
    APB2ENR |= 1 << 9;
    REG(0x40006C04) = 0xA5;
    calibrate_adc();
    calibrate_adc();
    while (!(REG(0x40007404) & 1 << 20)) {
    }
    start_ticks();
    while (!(REG(0x40002804) & 1 << 3)) {
        for (uint32_t start = ticks; ticks == start;) {
        }
    }
    print_byte(REG(0x40006C04));
    print_byte(REG(0x40012408));
}

/* ---- Failures ---- */

static volatile uint32_t opaque;

__attribute__((noinline)) void reads_away(void)
{
    opaque = REG(0x60000010);
}

__attribute__((noinline)) void writes_away(void)
{
    REG(0x30000000) = 1;
}

__attribute__((noinline)) void writes_to_null(void)
{
    REG(opaque + 8) = 1;
}

__attribute__((noinline)) void calls_null(void)
{
    ((void (*)(void))opaque)();
}

__attribute__((noinline)) void jumps_away(void)
{
    ((void (*)(void))0x30000001)();
}

__attribute__((noinline)) void reads_askew(void)
{
    opaque = REG(opaque + 0x20000001);
}

__attribute__((noinline)) void traps(void)
{
    ASM("udf #0");
}

__attribute__((noinline)) void semihosts(void)
{
    ASM("bkpt #0xAB");
}

__attribute__((noinline)) void recurses(void)
{
    if (++opaque) {
        recurses();
    }
    opaque--;
}

void has_no_handler(void)
{
    enable_irq(TIMER_IRQ);
    start_timer();
}

static void delay_in_handler(unsigned number)
{
    (void)number;
    while (ticks <= 5) {
    }
}

void delays_in_a_handler(void)
{
    on_interrupt = delay_in_handler;
    start_ticks();
    has_no_handler();
}

__attribute__((noinline)) void Error_Handler(void)
{
    for (;;) {
        ASM("");
    }
}

__attribute__((noinline)) void gives_up(void)
{
    Error_Handler();
}

/* ---- For the benchmark ---- */

static unsigned fibonacci(unsigned index)
{
    return index < 2 ? index : fibonacci(index - 1) + fibonacci(index - 2);
}

void computes(void)
{
    start_ticks();
    for (;;) {
        opaque += fibonacci(20);
    }
}
