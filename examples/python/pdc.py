"""A MicroPython driver for the PDC-6X1 module, which has an HT1621."""

import time

from machine import Pin

FONT = dict(zip("0123456789 ", b"\x7d\x60\x3e\x7a\x63\x5b\x5f\x70\x7f\x7b\x00"))
COMMAND, WRITE = 0b100, 0b101
BIAS_THIRD_4_COMS, SYS_EN, LCD_ON = 0x29, 0x01, 0x03


class Display:
    def __init__(self, cs, wr, data):
        self.cs, self.wr, self.data = (Pin(pin, Pin.OUT, value=1) for pin in (cs, wr, data))
        self.show("")
        for code in (BIAS_THIRD_4_COMS, SYS_EN, LCD_ON):
            self.send(COMMAND << 9 | code << 1, 12)

    def send(self, value, bits):
        self.cs(0)
        for place in range(bits - 1, -1, -1):
            self.wr(0)
            self.data(value >> place & 1)
            time.sleep_us(4)
            self.wr(1)
            time.sleep_us(4)
        self.cs(1)

    def show(self, text):
        """Address 0 is the digit on the right."""
        value = WRITE << 6
        for character in reversed("{:>6}".format(text)):
            value = value << 8 | FONT[character]
        self.send(value, 3 + 6 + 48)
