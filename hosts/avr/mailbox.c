#include "hosts/avr/mailbox.h"

#include <string.h>

/* simavr's logger is given no context. */
static bool complained_of_address;

void mailbox_log(avr_t *avr, const int level, const char *format, va_list arguments)
{
    (void)avr, (void)arguments;
    complained_of_address |= level == LOG_ERROR && strstr(format, "address");
}

static _Noreturn void end(const Mcu *mcu)
{
    const avr_t *avr = mcu->avr;
    if (avr->state == cpu_Done) {
        /* It sleeps with interrupts off. */
        segsim_mcu_halt();
    }
    /* simavr clears the program counter when that leaves the flash. */
    if (avr->pc == 0 || avr->pc >= avr->codeend) {
        segsim_mcu_crash("crashed: it ran past the end of its code");
    }
    segsim_mcu_crash("crashed at flash address 0x%04X: %s", avr->pc,
                     complained_of_address ? "it used an address outside its RAM"
                                           : "simavr could not go on");
}

static void wire(Mcu *mcu, SegsimPin chip_pin, unsigned number)
{
    int pin = part_board_pin(&mcu->pins, number);
    if (pin == MCU_NO_PIN) {
        segsim_mcu_give_up("segsim_arduino_wire(): a board with an %s has no pin %u",
                           mcu->avr->mmcu, number);
    }
    segsim_mcu_wire(chip_pin, (unsigned)pin);
    ports_rewire(mcu);
}

void mailbox_run(Mcu *mcu)
{
    avr_t *avr = mcu->avr;
    SegsimMail no_mail = {0};
    SegsimMail *mail = mcu->mail ? mcu->mail : &no_mail;
    for (;;) {
        mail->kind = MAIL_NONE;
        while (mail->kind == MAIL_NONE && avr->state != cpu_Done && avr->state != cpu_Crashed) {
            bool was_asleep = avr->state == cpu_Sleeping;
            avr->run(avr);
            if (was_asleep != (avr->state == cpu_Sleeping)) {
                (was_asleep ? sleep_end : sleep_begin)(mcu);
            }
        }
        segsim_mcu_pass_until(mcu_time(mcu, avr->cycle));
        switch (mail->kind) {
        case MAIL_NONE:
            end(mcu);
        case MAIL_PRINT:
            segsim_mcu_print(&(uint8_t){(uint8_t)mail->numbers[0]}, 1);
            break;
        case MAIL_INPUT:
            mail->numbers[0] = (int16_t)segsim_mcu_input();
            break;
        case MAIL_WIRE:
            wire(mcu, (SegsimPin)mail->numbers[0], (uint8_t)mail->numbers[1]);
            break;
        case MAIL_DECLARE:
        case MAIL_RESULT:
            return;
        default:
            segsim_mcu_crash(
                "crashed: it wrote over memory that is not its own, or ran out of RAM");
        }
    }
}
