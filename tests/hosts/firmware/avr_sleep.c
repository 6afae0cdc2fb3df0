/* Prints a letter after each sleep. Timer 0 overflows every 128 us, while it has a clock. */

#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <avr/wdt.h>

#ifndef TIMSK
#define TIMSK TIMSK0
#endif
#ifndef TCCR0
#define TCCR0 TCCR0B
#endif
#ifndef UDR
#define UDR UDR0
#define UCSRB UCSR0B
#define TXEN TXEN0
#endif

EMPTY_INTERRUPT(TIMER0_OVF_vect)
#ifdef WDIE
EMPTY_INTERRUPT(WDT_vect)
#endif

static void doze(uint8_t mode, char then)
{
    set_sleep_mode(mode);
    sleep_mode();
    UDR = then;
}

int main(void)
{
    UCSRB = _BV(TXEN);
    TIMSK = _BV(TOIE0);
    TCCR0 = _BV(CS01);
#ifdef WDIE
    WDTCSR = _BV(WDIE); /* after 16 ms */
#endif
    sei();
    doze(SLEEP_MODE_IDLE, 'a');
    doze(SLEEP_MODE_PWR_DOWN, 'b');
    doze(SLEEP_MODE_IDLE, 'c');
    for (;;) {
    }
}
