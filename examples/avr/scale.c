/* An FZH1691, bit-banged by an ATmega328P with no library. Both lines are open-drain: a pin is
 * pulled low by making it an output, and let go by making it an input. */

#include <avr/io.h>
#include <stdbool.h>
#include <util/delay.h>

enum { SCL = _BV(PD2), SDA = _BV(PD3) };
enum { SET_ADDRESS = 0xC0, RUN_AT_3_VOLTS = 0x23 };

static void set(uint8_t line, bool high)
{
    DDRD = high ? DDRD & ~line : DDRD | line;
    _delay_us(2);
}

/* Least significant bit first. The chip's ACK lasts only until the ninth clock rises. */
static bool send_byte(uint8_t byte)
{
    for (uint8_t bit = 0; bit < 8; bit++) {
        set(SDA, byte >> bit & 1);
        set(SCL, true);
        set(SCL, false);
    }
    set(SDA, true);
    bool acknowledged = !(PIND & SDA);
    set(SCL, true);
    set(SCL, false);
    return acknowledged;
}

static bool send(const uint8_t *bytes, uint8_t count)
{
    bool acknowledged = true;
    set(SDA, false);
    set(SCL, false);
    while (count--) {
        acknowledged &= send_byte(*bytes++);
    }
    set(SDA, false);
    set(SCL, true);
    set(SDA, true);
    return acknowledged;
}

int main(void)
{
    static const uint8_t weight[19] = {SET_ADDRESS, 0x00, 0x86, 0x5B, 0x6D, 0x3F, 0x01};
    if (send(weight, sizeof weight)) {
        send((uint8_t[]){RUN_AT_3_VOLTS}, 1);
    }
    for (;;) {
    }
}
