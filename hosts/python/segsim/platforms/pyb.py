"""The pyboard's older names for pins and time."""

from .. import _mcu
from .._library import MS, US
from .machine import Pin

__all__ = ["Pin", "delay", "udelay", "millis", "micros"]


def delay(ms: int) -> None:
    _mcu.sleep(ms * MS)


def udelay(us: int) -> None:
    _mcu.sleep(us * US)


def millis() -> int:
    return _mcu.poll() // MS


def micros() -> int:
    return _mcu.poll() // US
