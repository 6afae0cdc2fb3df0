// What one board allows and another does not. A letter on the serial port chooses the scene.

#include <SPI.h>
#include <Wire.h>
#include <avr/wdt.h>

uint8_t put(uint8_t first, uint8_t second, bool stop)
{
    Wire.beginTransmission(0x3F);
    Wire.write(first);
    Wire.write(second);
    return Wire.endTransmission(stop);
}

void held_writes()
{
    Wire.begin();
    put(0, 0x11, false);
    put(1, 0x22, true);
    put(2, 0x33, false);
    Serial.print(Wire.requestFrom(0x20, 1));
    Serial.print(Wire.requestFrom(0x3F, 1));
    Wire.beginTransmission(0x20);
    Serial.print(Wire.endTransmission(false));
}

void tick()
{
    Serial.print('!');
}

void command(uint8_t code)
{
    digitalWrite(5, LOW);
    SPI.transfer16(0x8000 | code << 5);
    digitalWrite(5, HIGH);
}

void setup()
{
    char text[16];
    int scene = Serial.read();
    Serial.begin(115200);
    pinMode(5, OUTPUT);
    digitalWrite(5, HIGH);
    switch (scene) {
    case 'h':
        held_writes();
        break;
    case 'f':
        sprintf(text, "%.1f %d", 21.5, 70000);
        Serial.print(text);
        break;
    case 's':
        SPI.begin();
        command(1);
        break;
    case 't':
        SPI.begin();
        SPI.beginTransaction(SPISettings());
        SPI.beginTransaction(SPISettings());
        break;
    case 'i':
        SPI.begin();
        SPI.beginTransaction(SPISettings(125000, MSBFIRST, SPI_MODE3));
        command(0x01), command(0xA3), command(0x06), command(0x88); // 8 Hz on /IRQ
        attachInterrupt(digitalPinToInterrupt(7), tick, FALLING);
        delay(250);
        detachInterrupt(digitalPinToInterrupt(7));
        break;
    case 'p':
        digitalWrite(27, HIGH);
        break;
    case 'w':
        wdt_enable(WDTO_120MS);
        delay(100);
        wdt_reset();
        delay(200);
    }
    Serial.println();
}

void loop()
{
}
