// Wire against an AiP16C23: return codes, the buffer's limit, and reading RAM back.

#include <Wire.h>

const uint8_t CHIP = 0x3E;

void setup()
{
    Serial.begin(1000000);
    Wire.begin();
    Wire.setClock(400000);
    Wire.beginTransmission(CHIP + 1);
    Serial.print(Wire.endTransmission());
    Serial.print(Wire.requestFrom(CHIP + 1, 1));

    Wire.beginTransmission(CHIP);
    int taken = Wire.write(0x80) + Wire.write(0);
    for (int cell = 0; cell < 40; cell++) {
        taken += Wire.write('a' + cell % 28); // the pointer wraps after 28 cells
    }
    Serial.print(Wire.endTransmission());
    Serial.print(' ');
    Serial.print(taken);
    Serial.print(' ');

    Wire.beginTransmission(CHIP);
    Wire.write(0x80);
    Wire.write(4);
    Wire.endTransmission(false);
    Wire.requestFrom(CHIP, byte(3));
    while (Wire.available()) {
        Serial.write(Wire.read());
    }
    Serial.println();
}

void loop()
{
}
