// Prints what Print, String and the number functions give, to compare with the real core's.

#include <avr/wdt.h>
#include <util/atomic.h>
#include <util/delay_basic.h>
#include <wiring_private.h>

// Names that the host's C library has, and an AVR's has not.
int index = 1, y0 = 2, y1 = 3, select = 4, gamma = 5, socket = 6, connect = 7, send = 8;

const char FIRST[] PROGMEM = "first", SECOND[] PROGMEM = "second";
const char *const NAMES[] PROGMEM = {FIRST, SECOND};
const int STEPS[] PROGMEM = {10, 300};

struct Point : Printable {
    size_t printTo(Print &output) const override
    {
        return output.print("(1, 2)");
    }
};

#define SHOW(...) (Serial.print(__VA_ARGS__), Serial.print('|'))

void numbers()
{
    char text[40];
    SHOW(255, HEX), SHOW(-2, HEX), SHOW(B0101, BIN), SHOW(byte(200)), SHOW(-70000L), SHOW('c');
    SHOW(2.5, 0), SHOW(0.126), SHOW(-1.999), SHOW(3.14159, 4), SHOW(1e10), SHOW(Point());
    SHOW(dtostrf(-2.25, 7, 1, text)), SHOW(dtostrf(9.99, -6, 1, text)), SHOW(itoa(-12, text, 10));
    SHOW(ultoa(48879, text, 16)), SHOW(map(512, 0, 1023, -10, 90)), SHOW(constrain(7, 1, 5));
    SHOW(min(3, 2.5)), SHOW(max(1UL, 2)), SHOW(abs(-4)), SHOW(word(1, 2)), SHOW(highByte(0x1234));
    SHOW(random(1000)), SHOW(random(-5, 5)), randomSeed(42), SHOW(random(100000));
    SHOW(strcpy_P(text, (PGM_P)pgm_read_word(&NAMES[1]))), SHOW(pgm_read_word_near(STEPS + 1));
    SHOW(isDigit('7') && !isAlpha('7')), SHOW(B11111111 - B00000001), SHOW(A4 + SCK);
    uint8_t old = SREG;
    cli();
    uint8_t masked = SREG;
    SREG = old;
    SHOW(masked >> 7), SHOW(SREG >> 7);
    Serial.println();
}

struct Typed : Stream {
    const char *rest = "a=1,234;  -5.5x7 OK end OK";
    int available() override
    {
        return strlen(rest);
    }
    int peek() override
    {
        return *rest ? *rest : -1;
    }
    int read() override
    {
        return *rest ? *rest++ : -1;
    }
    size_t write(uint8_t) override
    {
        return 0;
    }
};

void streams()
{
    Typed typed;
    SHOW(typed.parseInt(SKIP_NONE)), SHOW(typed.parseInt(SKIP_ALL, ',')), SHOW(typed.find(';'));
    SHOW(typed.parseFloat(SKIP_WHITESPACE)), SHOW(typed.parseInt(SKIP_WHITESPACE));
    SHOW(typed.findUntil("OK", "end")), SHOW(typed.findUntil("OK", "end")), SHOW(typed.rest);
    SHOW(typed.find("OX", 1)), SHOW(typed.rest), SHOW(SERIAL_7E2), SHOW(SERIAL_8N1);
}

uint8_t interruptsInBlock()
{
    ATOMIC_BLOCK(ATOMIC_RESTORESTATE)
    {
        return SREG >> 7;
    }
}

void avrLibc()
{
    char text[6];
    u8 bits = 0;
    wdt_reset();
    SHOW(index + y0 + y1 + select + gamma + socket + connect + send);
    SHOW(round(2.5)), SHOW(round(-17.5) % 10), SHOW(String(round(21.4)));
    SHOW(strlcpy(text, "aB", sizeof text)), SHOW(strlcat(text, "cdefg", sizeof text));
    SHOW(strupr(text)), SHOW(strrev(text)), SHOW(strlwr(text));
    sbi(bits, 3), SHOW(bits), SHOW(bit_is_clear(bits, 2)), SHOW(E2END + PIN_A3);
    SHOW(interruptsInBlock()), SHOW(SREG >> 7);
    unsigned long start = micros();
    _delay_loop_1(0), _delay_loop_2(4000), __builtin_avr_delay_cycles(16000);
    SHOW((micros() - start) / 100);
}

unsigned lengthOf(String &text)
{
    return text.length();
}

void strings()
{
    String text = "  Segment " + String(7) + ':' + 2.5 + F(" LCD ") + 40000U;
    SHOW(text), SHOW(text.length()), SHOW(String(255, HEX)), SHOW(String(1.5, 0));
    text.trim();
    SHOW(text.indexOf('e')), SHOW(text.indexOf("e", 2)), SHOW(text.lastIndexOf(' '));
    SHOW(text.indexOf("none")), SHOW(text.substring(8)), SHOW(text.substring(7, 3));
    SHOW(text.substring(99)), SHOW(text.startsWith("Seg")), SHOW(text.endsWith("00"));
    text.replace("e", "ee"), text.replace(' ', '_'), text.remove(2, 3), text.toUpperCase();
    text[0] = 's', text.setCharAt(99, 'x'), text += -1, text.concat('!');
    char part[5];
    text.toCharArray(part, sizeof part);
    SHOW(text), SHOW(part), SHOW(String("-12x").toInt()), SHOW(String("1.75").toFloat());
    SHOW(text == "x"), SHOW(text != "x"), SHOW(String("a") < "b"), SHOW(text ? 1 : 0);
    SHOW(String("Ab").equalsIgnoreCase("aB")), SHOW(1 + String("st")), SHOW(lengthOf(text + 1));
    Serial.println(F("end"));
}

void setup()
{
    Serial.begin(1000000);
    numbers();
    streams();
    avrLibc();
    strings();
}

void loop()
{
}
