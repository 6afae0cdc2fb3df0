/* The UARTs are the console. simavr keeps their baud rates. */

#include "hosts/avr/mcu.h"

#include <avr_uart.h>

static void print_character(avr_irq_t *irq, uint32_t character, void *context)
{
    (void)irq;
    const Mcu *mcu = context;
    segsim_mcu_pass_until(mcu_time(mcu, mcu->avr->cycle));
    segsim_mcu_print(&(uint8_t){(uint8_t)character}, 1);
}

void uarts_connect(Mcu *mcu)
{
    for (avr_io_t *module = NULL; (module = mcu_module(mcu, "uart", module));) {
        /* simavr would echo the text too, and sleep while the firmware polls for input. */
        ((avr_uart_t *)module)->flags = 0;
        avr_irq_register_notify(module->irq + UART_IRQ_OUTPUT, print_character, mcu);
    }
}

/* Input goes to the first one that is listening. */
void uarts_receive(Mcu *mcu)
{
    avr_uart_t *first = NULL;
    for (avr_io_t *module = NULL; (module = mcu_module(mcu, "uart", module));) {
        avr_uart_t *uart = (avr_uart_t *)module;
        if (avr_regbit_get(mcu->avr, uart->rxen) && (!first || uart->name < first->name)) {
            first = uart;
        }
    }
    const unsigned room = uart_fifo_fifo_size;
    while (first && (first->input.write + room - first->input.read) % room < room / 2) {
        int character = segsim_mcu_input();
        if (character < 0) {
            break;
        }
        avr_raise_irq(first->io.irq + UART_IRQ_INPUT, (uint32_t)character);
    }
}
