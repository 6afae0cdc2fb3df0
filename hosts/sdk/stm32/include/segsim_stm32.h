#pragma once

/* The device header of every STM32 family: the core, and the registers that display drivers touch.
 * It is reached by each family's own names, such as stm32f1xx.h. */

#include <segsim_sdk.h>
#include <stddef.h>
#include <stdint.h>

SEGSIM_C_BEGIN

#define __IO volatile
#define __I volatile const
#define __O volatile
#define __ASM __asm__
#define __INLINE inline
#define __STATIC_INLINE static inline
#define __STATIC_FORCEINLINE static inline
#define __WEAK __attribute__((weak))
#define __weak __attribute__((weak))
#define __ALIGNED(bytes) __attribute__((aligned(bytes)))
#define __PACKED __attribute__((packed))

#define SET_BIT(reg, bits) ((reg) |= (bits))
#define CLEAR_BIT(reg, bits) ((reg) &= ~(bits))
#define READ_BIT(reg, bits) ((reg) & (bits))
#define CLEAR_REG(reg) ((reg) = 0)
#define WRITE_REG(reg, value) ((reg) = (value))
#define READ_REG(reg) (reg)
#define MODIFY_REG(reg, clear, set) ((reg) = ((reg) & ~(clear)) | (set))
#define assert_param(truth) ((void)0)

typedef enum { RESET, SET } FlagStatus, ITStatus;
typedef enum { DISABLE, ENABLE } FunctionalState;
#ifdef USE_STDPERIPH_DRIVER
typedef enum { ERROR, SUCCESS } ErrorStatus;
#else
typedef enum { SUCCESS, ERROR } ErrorStatus;
#endif

/* Which header the firmware came in by, as "f1". */
#ifdef SEGSIM_STM32_FAMILY
__attribute__((weak)) char segsim_stm32_family[] = SEGSIM_STM32_FAMILY;
#endif

/* ---- The core ---- */

extern uint32_t SystemCoreClock;
void SystemInit(void);
void SystemCoreClockUpdate(void);

#define __NOP() segsim_cpu_spend(1)
#define __nop() segsim_cpu_spend(1)
#define __DSB() segsim_cpu_spend(1)
#define __DMB() segsim_cpu_spend(1)
#define __ISB() segsim_cpu_spend(1)
#define __WFI() segsim_cpu_doze()
#define __WFE() segsim_cpu_doze()
#define __disable_irq() ((void)segsim_cpu_mask(1))
#define __enable_irq() ((void)segsim_cpu_mask(0))
#define __set_PRIMASK(mask) ((void)segsim_cpu_mask((mask) & 1))
uint32_t __get_PRIMASK(void);
uint32_t __RBIT(uint32_t value);

/* Only SysTick and the timers ever interrupt, whatever the NVIC is told. */
typedef enum {
    PendSV_IRQn = -2, SysTick_IRQn, TIM1_UP_IRQn, TIM2_IRQn, TIM3_IRQn, TIM4_IRQn, TIM6_IRQn,
    TIM7_IRQn, TIM14_IRQn, TIM16_IRQn, TIM17_IRQn, SPI1_IRQn, SPI2_IRQn, I2C1_IRQn, I2C1_EV_IRQn,
    I2C1_ER_IRQn, USART1_IRQn, USART2_IRQn
} IRQn_Type;

#define NVIC_EnableIRQ(irq) ((void)(irq))
#define NVIC_DisableIRQ(irq) ((void)(irq))
#define NVIC_SetPriority(irq, priority) ((void)(irq))
#define NVIC_SetPriorityGrouping(grouping) ((void)0)

typedef struct {
    __IO uint32_t CTRL, LOAD, VAL, CALIB;
} SysTick_Type;

typedef struct {
    __IO uint32_t CTRL, CYCCNT, LAR;
} DWT_Type;

typedef struct {
    __IO uint32_t DEMCR;
} CoreDebug_Type;

#define SysTick_CTRL_ENABLE_Msk 0x1U
#define SysTick_CTRL_TICKINT_Msk 0x2U
#define SysTick_CTRL_CLKSOURCE_Msk 0x4U
#define SysTick_CTRL_COUNTFLAG_Msk 0x10000U
#define SysTick_LOAD_RELOAD_Msk 0xFFFFFFU
#define SysTick_VAL_CURRENT_Msk 0xFFFFFFU
#define DWT_CTRL_CYCCNTENA_Msk 0x1U
#define CoreDebug_DEMCR_TRCENA_Msk 0x1000000U

/* Each use of these names brings the registers up to date. */
SysTick_Type *segsim_stm32_systick(void);
DWT_Type *segsim_stm32_dwt(void);
extern CoreDebug_Type segsim_stm32_debug;
#define SysTick (segsim_stm32_systick())
#define DWT (segsim_stm32_dwt())
#define CoreDebug (&segsim_stm32_debug)

uint32_t SysTick_Config(uint32_t ticks);
void SysTick_Handler(void);

/* ---- Clock gates. Only those of the ports have any effect. ---- */

typedef struct {
    __IO uint32_t AHBENR, AHB1ENR, AHB2ENR, IOPENR, APB1ENR, APB2ENR;
} RCC_TypeDef;

extern RCC_TypeDef segsim_stm32_rcc;
#define RCC (&segsim_stm32_rcc)

#define SEGSIM_EACH_PORT(X) X(A, 0) X(B, 1) X(C, 2) X(D, 3) X(E, 4) X(F, 5) X(G, 6) X(H, 7) X(I, 8)
#define SEGSIM_EACH_PIN(X)                                                                         \
    X(0) X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10) X(11) X(12) X(13) X(14) X(15)

#define SEGSIM_GATES(port, n)                                                                      \
    RCC_APB2ENR_IOP##port##EN = 4 << n, RCC_AHBENR_GPIO##port##EN = 0x20000 << n,                  \
    RCC_AHB1ENR_GPIO##port##EN = 1 << n, RCC_AHB2ENR_GPIO##port##EN = 1 << n,                      \
    RCC_IOPENR_GPIO##port##EN = 1 << n,
enum { SEGSIM_EACH_PORT(SEGSIM_GATES) RCC_APB2ENR_AFIOEN = 1 };

/* ---- Ports, with the registers of the F1 and of the later families ---- */

/* A store cannot call us, so naming the register does: the store before it then takes effect.
 * Firmware that keeps a register's address has the compiler call at each access instead. */
#if defined(SEGSIM_FIRMWARE) && !defined(SEGSIM_HOOKS_ACCESSES)
#define SEGSIM_NAMED [1]
#else
#define SEGSIM_NAMED
#endif

typedef struct {
    __IO uint32_t BSRR SEGSIM_NAMED, BRR SEGSIM_NAMED, ODR SEGSIM_NAMED;
    __IO uint16_t BSRRL SEGSIM_NAMED, BSRRH SEGSIM_NAMED;
    __IO uint32_t CRL, CRH, MODER, OTYPER, PUPDR;
    __IO uint32_t IDR SEGSIM_NAMED, OSPEEDR, AFR[2], LCKR;
} GPIO_TypeDef;

extern GPIO_TypeDef segsim_stm32_ports[9];
#define GPIOA (&segsim_stm32_ports[0])
#define GPIOB (&segsim_stm32_ports[1])
#define GPIOC (&segsim_stm32_ports[2])
#define GPIOD (&segsim_stm32_ports[3])
#define GPIOE (&segsim_stm32_ports[4])
#define GPIOF (&segsim_stm32_ports[5])
#define GPIOG (&segsim_stm32_ports[6])
#define GPIOH (&segsim_stm32_ports[7])
#define GPIOI (&segsim_stm32_ports[8])

int segsim_stm32_access(void);
int segsim_stm32_look(void);
#if defined(SEGSIM_FIRMWARE) && !defined(SEGSIM_HOOKS_ACCESSES)
#define BSRR BSRR[segsim_stm32_access()]
#define BRR BRR[segsim_stm32_access()]
#define ODR ODR[segsim_stm32_access()]
#define BSRRL BSRRL[segsim_stm32_access()]
#define BSRRH BSRRH[segsim_stm32_access()]
#define IDR IDR[segsim_stm32_look()]
#endif

#define SEGSIM_PIN_BITS(n)                                                                         \
    GPIO_BSRR_BS##n = 1U << n, GPIO_BSRR_BS_##n = 1U << n, GPIO_BSRR_BR##n = 0x10000U << n,        \
    GPIO_BSRR_BR_##n = 0x10000U << n, GPIO_BRR_BR##n = 1U << n, GPIO_BRR_BR_##n = 1U << n,         \
    GPIO_ODR_ODR##n = 1U << n, GPIO_ODR_OD##n = 1U << n, GPIO_ODR_##n = 1U << n,                   \
    GPIO_IDR_IDR##n = 1U << n, GPIO_IDR_ID##n = 1U << n, GPIO_IDR_##n = 1U << n,                   \
    GPIO_OTYPER_OT##n = 1U << n, GPIO_OTYPER_OT_##n = 1U << n,                                     \
    SEGSIM_FIELD(GPIO_MODER_MODER##n, 2 * n), SEGSIM_FIELD(GPIO_MODER_MODE##n, 2 * n),             \
    SEGSIM_FIELD(GPIO_PUPDR_PUPDR##n, 2 * n), SEGSIM_FIELD(GPIO_PUPDR_PUPD##n, 2 * n),             \
    SEGSIM_FIELD(GPIO_CRL_MODE##n, n % 8 * 4), SEGSIM_FIELD(GPIO_CRL_CNF##n, n % 8 * 4 + 2),       \
    SEGSIM_FIELD(GPIO_CRH_MODE##n, n % 8 * 4), SEGSIM_FIELD(GPIO_CRH_CNF##n, n % 8 * 4 + 2),
#define SEGSIM_FIELD(name, at)                                                                     \
    name = 3U << (at), name##_Msk = name, name##_Pos = (at), name##_0 = 1U << (at),                \
    name##_1 = 2U << (at)
__extension__ enum { SEGSIM_EACH_PIN(SEGSIM_PIN_BITS) };

/* ---- Timers, which count up ---- */

typedef struct {
    __IO uint32_t CR1, DIER, SR, EGR, CNT, PSC, ARR;
} TIM_TypeDef;

enum { TIM_CR1_CEN = 1, TIM_DIER_UIE = 1, TIM_SR_UIF = 1, TIM_EGR_UG = 1 };

extern TIM_TypeDef segsim_stm32_timers[18];
#define TIM1 (&segsim_stm32_timers[1])
#define TIM2 (&segsim_stm32_timers[2])
#define TIM3 (&segsim_stm32_timers[3])
#define TIM4 (&segsim_stm32_timers[4])
#define TIM5 (&segsim_stm32_timers[5])
#define TIM6 (&segsim_stm32_timers[6])
#define TIM7 (&segsim_stm32_timers[7])
#define TIM10 (&segsim_stm32_timers[10])
#define TIM11 (&segsim_stm32_timers[11])
#define TIM14 (&segsim_stm32_timers[14])
#define TIM16 (&segsim_stm32_timers[16])
#define TIM17 (&segsim_stm32_timers[17])

/* ---- Controllers. They have no registers here: the three libraries' calls work them. ---- */

typedef struct {
    char unused;
} SPI_TypeDef, I2C_TypeDef, USART_TypeDef;

extern SPI_TypeDef segsim_stm32_spis[3], segsim_stm32_i2cs[3], segsim_stm32_usarts[7];
#define SPI1 (&segsim_stm32_spis[0])
#define SPI2 (&segsim_stm32_spis[1])
#define SPI3 (&segsim_stm32_spis[2])
#define I2C1 (&segsim_stm32_i2cs[0])
#define I2C2 (&segsim_stm32_i2cs[1])
#define I2C3 (&segsim_stm32_i2cs[2])
#define LPUART1 (&segsim_stm32_usarts[0])
#define USART1 (&segsim_stm32_usarts[1])
#define USART2 (&segsim_stm32_usarts[2])
#define USART3 (&segsim_stm32_usarts[3])
#define USART4 (&segsim_stm32_usarts[4])
#define UART4 (&segsim_stm32_usarts[4])
#define UART5 (&segsim_stm32_usarts[5])
#define USART6 (&segsim_stm32_usarts[6])

SEGSIM_C_END

#include <segsim_stm32_parts.h>
