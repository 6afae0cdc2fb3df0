// A clock on an AiP16C22, with the built-in panel "clock".

#include <Wire.h>

const uint8_t LCD_ADDRESS = 0x3F, DISPLAY_ON = 0x8C, RAM_BYTES = 22, COLONS = 0x80;
const uint8_t DIGITS[] PROGMEM = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};

unsigned long seconds = 12 * 3600UL + 34 * 60 + 56;

void setup()
{
    Serial.begin(115200);
    Wire.begin();
    Wire.beginTransmission(LCD_ADDRESS);
    for (int i = 0; i <= RAM_BYTES; i++) {
        Wire.write(0); // the address, then the RAM
    }
    Wire.endTransmission();

    Wire.beginTransmission(LCD_ADDRESS);
    Wire.write(DISPLAY_ON);
    Serial.println(Wire.endTransmission() == 0 ? F("display on") : F("no display"));
}

void writePair(uint8_t value, uint8_t marks)
{
    Wire.write(pgm_read_byte(&DIGITS[value / 10]));
    Wire.write(pgm_read_byte(&DIGITS[value % 10]) | marks);
}

void loop()
{
    Wire.beginTransmission(LCD_ADDRESS);
    Wire.write(0);
    writePair(seconds / 3600 % 24, COLONS);
    writePair(seconds / 60 % 60, 0);
    writePair(seconds % 60, 0);
    Wire.endTransmission();

    delay(1000 - millis() % 1000);
    seconds++;
}
