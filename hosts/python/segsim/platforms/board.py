"""CircuitPython's `board`."""

from .. import _mcu
from . import busio
from .microcontroller import pin

board_id = "segsim"
__getattr__ = pin.__getattr__


def I2C() -> busio.I2C:
    return _mcu.kept(I2C, lambda: busio.I2C(pin.SCL, pin.SDA))


STEMMA_I2C = I2C


def SPI() -> busio.SPI:
    return _mcu.kept(SPI, lambda: busio.SPI(pin.SCK, pin.MOSI, pin.MISO))
