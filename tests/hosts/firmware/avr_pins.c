/* Bit-bangs an AiP16C22's address with SCL on PB2 and SDA on PB0, and then does AFTER as soon as
 * the eighth clock has fallen. */

#include <avr/eeprom.h>
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <avr/wdt.h>
#include <util/delay.h>

static uint8_t EEMEM address = 0x7E;
static volatile uint8_t sink;

#define READ(bit) (sink = PINB & _BV(bit))
#define READ_LATE (_delay_us(2), READ(PB0))
#define DRIVE_HIGH (PORTB |= _BV(PB0), DDRB |= _BV(PB0))
#define JUMP_AWAY ((void (*)(void))0xF00)()
#define STORE_AWAY (*(volatile uint8_t *)0x2000 = 1)
#define RESET_SOON wdt_enable(WDTO_15MS)

/* SCL is push-pull, and moves by the toggle that a write to PINB gives. */
#define TOGGLE_SCL() __asm__ volatile("sbi %0, 2" ::"I"(_SFR_IO_ADDR(PINB)))

int main(void)
{
    uint8_t byte = eeprom_read_byte(&address);
    PORTB = _BV(PB2);
    DDRB = _BV(PB2);
    _delay_us(5);
    DDRB |= _BV(PB0);
    _delay_us(5);
    TOGGLE_SCL();
    for (uint8_t mask = 0x80; mask; mask >>= 1) {
        DDRB = byte & mask ? _BV(PB2) : _BV(PB2) | _BV(PB0);
        _delay_us(5);
        TOGGLE_SCL();
        __builtin_avr_delay_cycles(30); /* so that SCL is high for 32 */
        TOGGLE_SCL();
    }
    DDRB = _BV(PB2);
    AFTER;
    _delay_us(5);
    TOGGLE_SCL();
    _delay_us(5);
    TOGGLE_SCL();
    _delay_us(5);
    sei();
    for (;;) {
        sleep_mode();
    }
}
