// Where a host could be kinder than an Uno. A letter on the serial port chooses the scene.

#include <SPI.h>
#include <Wire.h>
#include <avr/wdt.h>

#define SHOW(...) (Serial.print(__VA_ARGS__), Serial.print('|'))
#define FORMAT(...) (SHOW(snprintf(text, sizeof text, __VA_ARGS__)), SHOW(text))

const uint8_t CHIP = 0x3F;
char text[40];

void formats()
{
    volatile int minus_one = -1;
    FORMAT("%.1f", 21.5), FORMAT("%5.1f %d", 21.5, 7), FORMAT("%-3g;%e", 1.0, 2.0);
    FORMAT("%x %u %04X", minus_one, minus_one, minus_one - 1), FORMAT("%d", 70000L);
    FORMAT("a%*db", 3, 1), FORMAT("a%lldb", 1LL), FORMAT("%3c%-4.2s%+d%%", 'x', "abc", 5);
    SHOW(snprintf(text, 3, "%ld", 123456L)), SHOW(text);
}

void fractions()
{
    static const double values[] = {22.25,  22.5,  22.125,   1.005,   2.675, 0.05, -0.004,
                                    99.995, 0.999, 123456.7, 3.14159, 36.65, 0,    16777217.0};
    for (double value : values) {
        for (int decimals = 0; decimals < 4; decimals++) {
            SHOW(value, decimals), SHOW(String(value, decimals));
        }
        Serial.println();
    }
    SHOW(PI, 9), SHOW(dtostrf(PI, 1, 9, text)), SHOW(dtostrf(NAN, 5, 1, text));
    SHOW(dtostrf(-INFINITY, -5, 1, text)), SHOW(String(0.5, 12));
}

void integers()
{
    SHOW(itoa(-2, text, 16)), SHOW(itoa(40000L, text, 10)), SHOW(utoa(70000L, text, 10));
    SHOW(String(-2, HEX)), SHOW(String(-2L, HEX)), SHOW(3UL - 4UL), SHOW(String(3UL - 4UL));
    SHOW(map(100000, 0, 200000, 0, 100000)), SHOW(String("4294967297").toInt());
    String word = "abca";
    SHOW(word.lastIndexOf('a', 9)), SHOW(word.lastIndexOf("a", 9)), SHOW(word.indexOf("", 4));
    SHOW(word.lastIndexOf("")), SHOW(word.lastIndexOf('c')), SHOW(digitalPinToInterrupt(3));
}

/* In whole milliseconds. */
#define TIME(...) (start = micros(), __VA_ARGS__, SHOW((micros() - start + 400) / 1000))

void delays()
{
    volatile unsigned long longest = 16383, too_long = 16400, far_too_long = 70000;
    unsigned long start;
    TIME(delayMicroseconds(longest));
    TIME(delayMicroseconds(too_long));
    TIME(delayMicroseconds(far_too_long));
    TIME(delay(12));
    start = millis();
    noInterrupts();
    delayMicroseconds(10000);
    SHOW(millis() - start);
    delay(60000);
    interrupts();
    SHOW(millis() - start < 3);
}

void console()
{
    Serial.flush();
    Serial.begin(9600);
    unsigned long start = millis();
    SHOW(Serial.availableForWrite());
    for (int i = 0; i < 16; i++) {
        Serial.print("0123456789");
    }
    SHOW(millis() - start > 90);
    Serial.flush();
    SHOW(millis() - start > 165);
    SHOW(Serial.available()), SHOW(Serial.readString());
}

uint8_t put(uint8_t value, bool stop = true)
{
    Wire.beginTransmission(CHIP);
    Wire.write(value);
    return Wire.endTransmission(stop);
}

void wire()
{
    Wire.setClock(400000);
    Wire.begin();
    SHOW(Wire.write(1)), SHOW(put(0x80, false)), SHOW(put(0x88)), SHOW(Wire.endTransmission());
    pinMode(SCL, OUTPUT);
    digitalWrite(SCL, LOW);
    SHOW(put(0x80));
}

void command(uint8_t code)
{
    digitalWrite(SS, LOW);
    SPI.transfer16(0x8000 | code << 5);
    digitalWrite(SS, HIGH);
}

void spi()
{
    SPI.begin(), SPI.begin(), SPI.end();
    SPI.beginTransaction(SPISettings(125000, MSBFIRST, SPI_MODE3));
    command(1);
    digitalWrite(SS, LOW);
    shiftOut(MOSI, SCK, MSBFIRST, 0xA0);
    digitalWrite(SS, HIGH);
    command(3);
    SPI.end();
    SHOW("off");
    Serial.flush();
    command(2);
}

void setup()
{
    Serial.begin(115200);
    while (!Serial.available()) {
    }
    switch (Serial.read()) {
    case 'f':
        formats();
        break;
    case 'r':
        fractions();
        break;
    case 'i':
        integers();
        break;
    case 'd':
        delays();
        break;
    case 'c':
        console();
        break;
    case 'w':
        wire();
        break;
    case 'b':
        SHOW(put(0x80));
        break;
    case 'm':
        Wire.begin();
        noInterrupts();
        put(0x80);
        break;
    case 's':
        spi();
        break;
    case 'q':
        SPI.begin();
        command(1);
    }
    Serial.println("end");
}

void loop()
{
}
