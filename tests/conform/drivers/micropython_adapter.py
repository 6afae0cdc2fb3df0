"""A MicroPython driver for the HT16C22, with its adapter."""

import time

import segsim_conform
from machine import I2C

ADDRESS = 0x3F


class Lcd:
    def __init__(self, i2c):
        self.i2c = i2c
        time.sleep_ms(1)
        self.command(0x70)
        self.command(0xC0)
        self.clear()
        self.command(0x8C)

    def command(self, code):
        self.i2c.writeto(ADDRESS, bytes([code]))

    def clear(self):
        self.i2c.writeto(ADDRESS, bytes(23))

    def read(self, com, seg):
        return self.i2c.readfrom_mem(ADDRESS, seg // 2, 1)[0] >> (seg % 2 * 4 + com) & 1

    def pixel(self, com, seg, on):
        mask = 1 << (seg % 2 * 4 + com)
        cell = self.i2c.readfrom_mem(ADDRESS, seg // 2, 1)[0]
        self.i2c.writeto_mem(ADDRESS, seg // 2, bytes([cell | mask if on else cell & ~mask]))


def init():
    global lcd
    lcd = Lcd(I2C(0, freq=100000))


def set_blink(period_ms):
    codes = {0: 0xC0, 1000: 0xC2}
    return lcd.command(codes[period_ms]) if period_ms in codes else segsim_conform.UNSUPPORTED


segsim_conform.serve(init=init, clear=lambda: lcd.clear(), set_blink=set_blink,
                     set_pixel=lambda com, seg, on: lcd.pixel(com, seg, on),
                     read_pixel=lambda com, seg: lcd.read(com, seg),
                     has_pixel=lambda com, seg: seg < 10, reports_errors=True,
                     min_vdd=3.0, max_vdd=3.6, packages="lqfp48")
