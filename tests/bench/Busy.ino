// Refreshes a display without a pause: the hardest case for `segsim run --avr`. With WIRE it is an
// AiP16C22 at 100 kHz, and otherwise a VK0256C on pins 10, 11 and 12.

#include <Wire.h>

void sendBits(unsigned bits, int count)
{
    while (count-- > 0) {
        digitalWrite(11, LOW);
        digitalWrite(12, bits >> count & 1);
        digitalWrite(11, HIGH);
    }
}

void setup()
{
    Wire.begin();
    for (uint8_t pin = 10; pin <= 12; pin++) {
        digitalWrite(pin, HIGH);
        pinMode(pin, OUTPUT);
    }
}

void loop()
{
    static uint8_t pattern;
#ifdef WIRE
    Wire.beginTransmission(0x3F);
    Wire.write(0);
    for (int i = 0; i < 22; i++) {
        Wire.write(pattern++);
    }
    Wire.endTransmission();
#else
    digitalWrite(10, LOW);
    sendBits(0x140, 9);
    for (int i = 0; i < 32; i++) {
        sendBits(pattern++, 8);
    }
    digitalWrite(10, HIGH);
#endif
}
