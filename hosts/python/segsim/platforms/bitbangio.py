"""CircuitPython's `bitbangio`. ASSUMED: it reaches the rate asked for."""

from . import busio
from .microcontroller import Pin

SPI = busio.SPI


class I2C(busio.I2C):
    def __init__(self, scl: Pin, sda: Pin, *, frequency: int = 400000, timeout: int = 255) -> None:
        super().__init__(scl, sda, frequency=frequency)
