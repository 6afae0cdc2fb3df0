/* avr_bare FILE.elf SECONDS: simavr alone on an ATmega328P, to compare `segsim run --avr` with.
 * Its TWI is answered with ACKs, so that firmware takes the path that it does with a chip. */

#include <avr_twi.h>
#include <sim_avr.h>
#include <sim_elf.h>
#include <stdlib.h>

enum { CYCLES_A_SECOND = 16000000 };

static void acknowledge(avr_irq_t *irq, uint32_t value, void *input)
{
    (void)irq;
    avr_twi_msg_irq_t message = {.u.v = value};
    avr_raise_irq(input, avr_twi_irq_msg(TWI_COND_ACK, message.u.twi.addr, 1));
}

int main(int argc, char **argv)
{
    static elf_firmware_t firmware;
    if (argc != 3 || elf_read_firmware(argv[1], &firmware) != 0) {
        return EXIT_FAILURE;
    }
    avr_t *avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    firmware.frequency = CYCLES_A_SECOND;
    avr_load_firmware(avr, &firmware);
    avr_irq_t *twi = avr_io_getirq(avr, AVR_IOCTL_TWI_GETIRQ(0), 0);
    avr_irq_register_notify(twi + TWI_IRQ_OUTPUT, acknowledge, twi + TWI_IRQ_INPUT);

    avr_cycle_count_t end = (avr_cycle_count_t)(strtod(argv[2], NULL) * CYCLES_A_SECOND);
    while (avr->cycle < end) {
        int state = avr_run(avr);
        if (state == cpu_Done || state == cpu_Crashed) {
            return EXIT_FAILURE;
        }
    }
    return EXIT_SUCCESS;
}
