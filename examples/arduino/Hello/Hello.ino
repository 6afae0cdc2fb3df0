// A VK0256C on the DM8BA10 module, driven with no delays at all. That works on an Uno, whose
// digitalWrite() is slow enough, and on nothing faster.

const uint8_t CS_PIN = 10, WR_PIN = 11, DATA_PIN = 12;
const uint8_t ID_COMMAND = B100, ID_WRITE = B101, SYS_EN = 0x01, LCD_ON = 0x03;

// Sixteen strokes a digit, from the right. The rest of the RAM is cleared.
const uint16_t MESSAGE[16] = {0, 0, 0x4C46, 0x83A1, 0xD18D, 0xD1C5, 0x91CD, 0xD18D};

void sendBit(bool level)
{
    digitalWrite(WR_PIN, LOW);
    digitalWrite(DATA_PIN, level);
    digitalWrite(WR_PIN, HIGH);
}

void sendField(unsigned value, int width)
{
    while (width-- > 0) {
        sendBit(bitRead(value, width));
    }
}

void setup()
{
    for (uint8_t pin = CS_PIN; pin <= DATA_PIN; pin++) {
        digitalWrite(pin, HIGH);
        pinMode(pin, OUTPUT);
    }
    digitalWrite(CS_PIN, LOW);
    sendField(ID_WRITE, 3);
    sendField(0, 6);
    for (int i = 0; i < 16 * 16; i++) {
        sendBit(bitRead(MESSAGE[i / 16], i % 16));
    }
    digitalWrite(CS_PIN, HIGH);

    digitalWrite(CS_PIN, LOW);
    sendField(ID_COMMAND, 3);
    sendField(SYS_EN << 1, 9);
    sendField(LCD_ON << 1, 9);
    digitalWrite(CS_PIN, HIGH);
}

void loop()
{
}
