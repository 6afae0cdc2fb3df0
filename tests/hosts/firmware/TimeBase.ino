// A VK0256C on the SPI pins, with its 8 Hz time base on an interrupt.

#include <SPI.h>

const uint8_t IRQ_PIN = 2;
volatile int ticks;

void tick()
{
    ticks++;
}

void frame(uint16_t bits, uint8_t order = MSBFIRST, uint8_t mode = SPI_MODE3)
{
    SPI.beginTransaction(SPISettings(125000, order, mode));
    digitalWrite(SS, LOW);
    SPI.transfer16(bits);
    digitalWrite(SS, HIGH);
    SPI.endTransaction();
}

void command(uint8_t code)
{
    frame(4U << 13 | code << 5);
}

void setup()
{
    Serial.begin(1000000);
    SPI.begin();
    frame(0b1010000001100000);                      // 3 at address 0
    frame(0b1010000010011000, MSBFIRST, SPI_MODE0); // C at 1
    frame(0b0001010010000101, LSBFIRST);            // A at 2
    command(0x01);                                  // SYS EN
    command(0xA3);                                  // 8 Hz
    command(0x06);                                  // TIMER EN
    command(0x88);                                  // IRQ EN
    pinMode(IRQ_PIN, INPUT_PULLUP);
    attachInterrupt(digitalPinToInterrupt(IRQ_PIN), tick, FALLING);
    delay(500);
    Serial.println(ticks);
    while (ticks < 6) {
    }
    Serial.println(F("spun"));
    while (true) {
    }
}

void loop()
{
}
