"""Counts from 0 to 9 on an AiP16C23, checking each digit by reading it back."""

import time

from smbus2 import SMBus, i2c_msg

ADDRESS = 0x3E
RAM, SYSTEM_MODE, DISPLAY_ON = 0x80, 0x84, 0x03
DIGITS = [0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F]


def read_cell(bus: SMBus, address: int) -> int:
    answer = i2c_msg.read(ADDRESS, 1)
    bus.i2c_rdwr(i2c_msg.write(ADDRESS, [RAM, address]), answer)
    return bytes(answer)[0]


with SMBus(1) as lcd:
    lcd.i2c_rdwr(i2c_msg.write(ADDRESS, [RAM, 0] + [0] * 28))
    lcd.write_byte_data(ADDRESS, SYSTEM_MODE, DISPLAY_ON)
    for digit in DIGITS:
        lcd.write_i2c_block_data(ADDRESS, RAM, [0, digit])
        assert read_cell(lcd, 0) == digit
        time.sleep(0.1)
