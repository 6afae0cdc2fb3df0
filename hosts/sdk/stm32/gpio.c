/* The ports. Their registers are plain memory, which is compared with a copy as the code runs. */

#include "hosts/sdk/stm32/parts.h"

#include <stdio.h>
#include <string.h>

enum { PORTS = sizeof segsim_stm32_ports / sizeof *segsim_stm32_ports, ALL = 0xFFFF };
enum { APB2_PORTS_AT = 2, AHB_PORTS_AT = 17 };

/* The F1's four bits a pin. */
enum {
    F1_OUTPUT = 0x3,
    F1_OPEN_DRAIN = 0x4,
    F1_ALTERNATE = 0x8,
    F1_FLOATING = 0x4,
    F1_PULLED = 0x8
};
enum { F1_PINS_IN_REGISTER = 8, F1_AT_RESET = 0x44444444 };

/* The ports that are not in use are looked at once in this many blocks. */
enum { RARELY = 64 };

#define AT_RESET(letter, number) {.CRL = F1_AT_RESET, .CRH = F1_AT_RESET},

GPIO_TypeDef segsim_stm32_ports[] = {SEGSIM_EACH_PORT(AT_RESET)};
static GPIO_TypeDef seen[] = {SEGSIM_EACH_PORT(AT_RESET)};
static unsigned ports_in_use;
static bool is_configured;

static unsigned first_pin(const GPIO_TypeDef *port)
{
    return (unsigned)(port - segsim_stm32_ports) * MCU_PORT_PINS;
}

/* ---- Clock gates ---- */

static uint32_t open_gates(void)
{
    return (RCC->APB2ENR >> APB2_PORTS_AT | RCC->AHBENR >> AHB_PORTS_AT | RCC->AHB1ENR |
            RCC->AHB2ENR | RCC->IOPENR) &
           ((1U << PORTS) - 1);
}

/* Firmware that opens no gate at all has left that to the board project, which is not here. */
static bool is_clocked(const GPIO_TypeDef *port)
{
    unsigned index = (unsigned)(port - segsim_stm32_ports);
    if (index >= PORTS) {
        segsim_mcu_crash("passed something that is no port to a GPIO call");
    }
    ports_in_use |= 1U << index;
    if (open_gates() == 0 || open_gates() >> index & 1U) {
        return true;
    }
    segsim_mcu_hint("A port does nothing until then. Call __HAL_RCC_GPIO%c_CLK_ENABLE(), or the "
                    "like, first.",
                    'A' + index);
    segsim_mcu_warn("used GPIO%c with its clock not enabled", 'A' + index);
    return false;
}

/* ---- Modes ---- */

static void set_field(volatile uint32_t *word, unsigned at, uint32_t mask, uint32_t value)
{
    *word = (*word & ~(mask << at)) | (value & mask) << at;
}

/* Both generations' registers are kept true, so that firmware may change either. */
static void set_mode(GPIO_TypeDef *port, unsigned bit, uint32_t mode, bool open_drain,
                     uint32_t pull)
{
    bool drives = mode == SEGSIM_OUT || mode == SEGSIM_ALTERNATE;
    uint32_t f1_bits = drives ? F1_OUTPUT | (open_drain ? F1_OPEN_DRAIN : 0U) |
                                    (mode == SEGSIM_ALTERNATE ? F1_ALTERNATE : 0U)
                       : pull ? F1_PULLED
                              : F1_FLOATING;
    set_field(bit < F1_PINS_IN_REGISTER ? &port->CRL : &port->CRH, bit % F1_PINS_IN_REGISTER * 4,
              0xF, f1_bits);
    set_field(&port->MODER, 2 * bit, 3, mode);
    set_field(&port->OTYPER, bit, 1, open_drain);
    set_field(&port->PUPDR, 2 * bit, 3, pull);
    segsim_mcu_pull(first_pin(port) + bit, pull == SEGSIM_PULL_UP);
    segsim_pad_set_mode(first_pin(port) + bit, mode == SEGSIM_ALTERNATE ? PAD_PERIPHERAL
                                               : mode != SEGSIM_OUT     ? PAD_INPUT
                                               : open_drain             ? PAD_OPEN_DRAIN
                                                                        : PAD_OUTPUT);
}

static uint32_t f1_bits_of(const GPIO_TypeDef *port, unsigned bit)
{
    return (bit < F1_PINS_IN_REGISTER ? port->CRL : port->CRH) >> bit % F1_PINS_IN_REGISTER * 4 &
           0xF;
}

static void take_modes(GPIO_TypeDef *port, const GPIO_TypeDef *old)
{
    for (unsigned bit = 0; bit < MCU_PORT_PINS; bit++) {
        uint32_t bits = f1_bits_of(port, bit);
        if (bits == f1_bits_of(old, bit)) {
            set_mode(port, bit, port->MODER >> 2 * bit & 3, port->OTYPER >> bit & 1,
                     port->PUPDR >> 2 * bit & 3);
        } else if (bits & F1_OUTPUT) {
            set_mode(port, bit, bits & F1_ALTERNATE ? SEGSIM_ALTERNATE : SEGSIM_OUT,
                     bits & F1_OPEN_DRAIN, SEGSIM_NO_PULL);
        } else {
            set_mode(port, bit, SEGSIM_IN, false, bits & F1_PULLED ? SEGSIM_PULL_UP : 0);
        }
        /* The speed and the rest read back as written. */
        if (bits != f1_bits_of(old, bit)) {
            set_field(bit < F1_PINS_IN_REGISTER ? &port->CRL : &port->CRH,
                      bit % F1_PINS_IN_REGISTER * 4, 0xF, bits);
        }
    }
    is_configured = true;
}

/* ---- Levels ---- */

static void set_latches(GPIO_TypeDef *port, uint32_t touched, uint32_t levels)
{
    port->ODR = levels & ALL;
    segsim_pads_write(first_pin(port), ALL, levels);
    /* With no set-up of any kind, a driver has come without the project that does it. */
    for (; !is_configured && !open_gates() && touched; touched &= touched - 1) {
        unsigned bit = (unsigned)__builtin_ctz(touched);
        if (segsim_pad_mode(first_pin(port) + bit) == PAD_INPUT) {
            segsim_mcu_remark(
                "it sets up no port, so the pins that it writes are taken as outputs");
            set_mode(port, bit, SEGSIM_OUT, false, SEGSIM_NO_PULL);
        }
    }
}

static void remember(const GPIO_TypeDef *port)
{
    seen[port - segsim_stm32_ports] = *port;
}

static void take_stores(GPIO_TypeDef *port, const GPIO_TypeDef *old)
{
    uint32_t set = (port->BSRR & ALL) | port->BSRRL;
    uint32_t reset = port->BSRR >> MCU_PORT_PINS | (port->BRR & ALL) | port->BSRRH;
    bool has_new_modes = port->CRL != old->CRL || port->CRH != old->CRH ||
                         port->MODER != old->MODER || port->OTYPER != old->OTYPER ||
                         port->PUPDR != old->PUPDR;
    port->BSRR = port->BRR = port->BSRRL = port->BSRRH = 0;
    if (!is_clocked(port)) {
        *port = *old;
        return;
    }
    is_configured |= has_new_modes;
    set_latches(port, (set | reset | (port->ODR ^ old->ODR)) & ALL, (port->ODR & ~reset) | set);
    if (has_new_modes) {
        take_modes(port, old);
    }
    remember(port);
}

static void watch(unsigned ports)
{
    for (; ports; ports &= ports - 1) {
        int index = __builtin_ctz(ports);
        if (memcmp(&segsim_stm32_ports[index], &seen[index], offsetof(GPIO_TypeDef, IDR)) != 0) {
            take_stores(&segsim_stm32_ports[index], &seen[index]);
        }
    }
}

void segsim_gpio_watch(void)
{
    static unsigned turn;
    watch(++turn % RARELY ? ports_in_use : (1U << PORTS) - 1);
}

int segsim_stm32_access(void)
{
    watch((1U << PORTS) - 1);
    segsim_cpu_pin_call(REGISTER_COST);
    return 0;
}

int segsim_stm32_look(void)
{
    segsim_stm32_access();
    for (GPIO_TypeDef *port = segsim_stm32_ports; port < segsim_stm32_ports + PORTS; port++) {
        bool may_be_meant = (ports_in_use | open_gates()) >> (port - segsim_stm32_ports) & 1U;
        port->IDR = may_be_meant ? segsim_mcu_read_port(first_pin(port), ALL) : 0;
    }
    return 0;
}

void segsim_gpio_before_access(const void *address)
{
    uintptr_t index = ((uintptr_t)address - (uintptr_t)segsim_stm32_ports) / sizeof(GPIO_TypeDef);
    if (index < PORTS) {
        ports_in_use |= 1U << index;
        (address == &segsim_stm32_ports[index].IDR ? segsim_stm32_look : segsim_stm32_access)();
    }
}

/* ---- The libraries' calls ---- */

static bool enter(const GPIO_TypeDef *port, int speed)
{
    bool clocked = is_clocked(port);
    segsim_cpu_pin_call(speed == SEGSIM_QUICK ? REGISTER_COST : CALL_COST);
    return clocked;
}

void segsim_gpio_configure(GPIO_TypeDef *port, uint32_t pins, uint32_t mode, uint32_t open_drain,
                           uint32_t pull)
{
    bool is_whole = mode != SEGSIM_AS_IT_IS && pull != SEGSIM_AS_IT_IS;
    segsim_cpu_call(is_whole ? DRIVER_COST : REGISTER_COST);
    if (!enter(port, SEGSIM_QUICK)) {
        return;
    }
    is_configured = true;
    /* An F1 chooses between its pulls by the output latch, which its libraries write first. */
    bool pulls = pull == SEGSIM_PULL_UP || pull == SEGSIM_PULL_DOWN;
    if (pulls && (mode == SEGSIM_IN || mode == SEGSIM_AS_IT_IS) && segsim_rcc_is_f1()) {
        set_latches(port, 0, pull == SEGSIM_PULL_UP ? port->ODR | pins : port->ODR & ~pins);
    }
    for (pins &= ALL; pins; pins &= pins - 1) {
        unsigned bit = (unsigned)__builtin_ctz(pins);
        set_mode(port, bit, mode == SEGSIM_AS_IT_IS ? port->MODER >> 2 * bit & 3 : mode & 3,
                 open_drain == SEGSIM_AS_IT_IS ? port->OTYPER >> bit & 1 : open_drain,
                 pull == SEGSIM_AS_IT_IS ? port->PUPDR >> 2 * bit & 3 : pull);
    }
    remember(port);
}

void segsim_gpio_mind_speed(uint32_t mode, uint32_t speed)
{
    if ((mode == SEGSIM_OUT || mode == SEGSIM_ALTERNATE) && speed == 0 && segsim_rcc_is_f1()) {
        segsim_mcu_remark("it sets up an output with no speed. That works here, but on an STM32F1 "
                          "the pin would be an input");
    }
}

void segsim_gpio_write(GPIO_TypeDef *port, uint32_t bits, int speed)
{
    if (enter(port, speed)) {
        uint32_t reset = bits >> MCU_PORT_PINS;
        set_latches(port, (bits | reset) & ALL, (port->ODR & ~reset) | bits);
        remember(port);
    }
}

uint32_t segsim_gpio_latches(GPIO_TypeDef *port)
{
    segsim_cpu_call(REGISTER_COST);
    return port->ODR;
}

void segsim_gpio_toggle(GPIO_TypeDef *port, uint32_t pins, int speed)
{
    uint32_t high = segsim_gpio_latches(port) & pins;
    segsim_gpio_write(port, high << MCU_PORT_PINS | (pins & ~high & ALL), speed);
}

uint32_t segsim_gpio_read(GPIO_TypeDef *port, uint32_t pins, int speed)
{
    if (!enter(port, speed)) {
        return 0;
    }
    if (__builtin_popcount(pins) != 1) {
        return segsim_mcu_read_port(first_pin(port), pins & ALL);
    }
    return segsim_mcu_read(first_pin(port) + (unsigned)__builtin_ctz(pins)) ? pins : 0;
}

int segsim_gpio_find_alternate(const char *names)
{
    char name[MCU_NAME_BYTES];
    int found = MCU_NO_PIN;
    for (int used = 0; sscanf(names, "%31s%n", name, &used) == 1; names += used) {
        int pin = segsim_mcu_port_pin_number(name);
        if (segsim_pad_mode((unsigned)pin) == PAD_PERIPHERAL &&
            (found == MCU_NO_PIN || (segsim_mcu_is_wired(pin) && !segsim_mcu_is_wired(found)))) {
            found = pin;
        }
    }
    return found;
}
