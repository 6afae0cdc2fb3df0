/* Polls the TWI through a write and a read of an AiP16C22, then stores the status codes that it
 * saw, and the data, in the chip's RAM. */

#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

static uint8_t seen[16], count;

static uint8_t operate(uint8_t bits)
{
    TWCR = _BV(TWINT) | _BV(TWEN) | bits;
    loop_until_bit_is_set(TWCR, TWINT);
    return TWSR & 0xF8;
}

static uint8_t send(uint8_t byte)
{
    TWDR = byte;
    return operate(0);
}

static void point_at_start(void)
{
    operate(_BV(TWSTA));
    send(0x7E);
    send(0);
}

int main(void)
{
    TWBR = 18;
    TWSR = _BV(TWPS0); /* a bit takes 16 + 2 * 18 * 4 cycles */
    seen[count++] = operate(_BV(TWSTA));
    seen[count++] = send(0x20);
    seen[count++] = operate(_BV(TWSTA));
    seen[count++] = send(0x21);
    seen[count++] = operate(_BV(TWSTO) | _BV(TWSTA));
    seen[count++] = send(0x7E);
    seen[count++] = send(0);
    send(0xAB);
    send(0xCD);
    point_at_start();
    operate(_BV(TWSTA));
    seen[count++] = send(0x7F);
    seen[count++] = operate(_BV(TWEA));
    seen[count++] = TWDR;
    seen[count++] = operate(0);
    seen[count++] = TWDR;
    point_at_start();
    for (uint8_t i = 0; i < count; i++) {
        send(seen[i]);
    }
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
    loop_until_bit_is_clear(TWCR, TWSTO);
    cli();
    sleep_mode();
}
