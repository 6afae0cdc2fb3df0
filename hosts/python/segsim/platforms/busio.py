"""CircuitPython's `busio`."""

from __future__ import annotations

import errno
from typing import Any, TypeVar

from .. import _library, _mcu, _pins
from .._boards import CIRCUITPYTHON
from .microcontroller import Pin

_Self = TypeVar("_Self")


class _Bus:
    def __init__(self) -> None:
        _mcu.become(CIRCUITPYTHON)
        self._is_locked = False

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.deinit()

    def deinit(self) -> None:
        self._is_locked = False

    def try_lock(self) -> bool:
        _mcu.spend()
        was_locked, self._is_locked = self._is_locked, True
        return not was_locked

    def unlock(self) -> None:
        self._is_locked = False

    def _need_lock(self) -> None:
        if not self._is_locked:
            raise RuntimeError("Function requires lock")


def _count(buffer: Any, start: int, end: int | None) -> int:
    return len(_pins.as_bytes(buffer)[start:end])


def _refuse(address: int, status: int) -> OSError:
    return _pins.os_error(errno.ENODEV if status == _library.I2C_ADDRESS_NACK else errno.EIO)


class I2C(_Bus):
    def __init__(self, scl: Pin, sda: Pin, *, frequency: int = 100000, timeout: int = 255) -> None:
        super().__init__()
        self._bus = _pins.I2c(scl.gpio, sda.gpio, frequency,
                              "Ask for a slower clock, as in I2C(..., frequency=100000).", _refuse)

    def scan(self) -> list[int]:
        self._need_lock()
        return self._bus.scan()

    def probe(self, address: int) -> bool:
        self._need_lock()
        return self._bus.answers(address)

    def writeto(self, address: int, buffer: Any, *, start: int = 0, end: int | None = None,
                stop: bool = True) -> None:
        self._need_lock()
        self._bus.write(address, _pins.as_bytes(buffer)[start:end], stop)

    def readfrom_into(self, address: int, buffer: Any, *, start: int = 0,
                      end: int | None = None) -> None:
        self._need_lock()
        _pins.fill(buffer, self._bus.read(address, _count(buffer, start, end)), start)

    def writeto_then_readfrom(self, address: int, out_buffer: Any, in_buffer: Any, *,
                              out_start: int = 0, out_end: int | None = None, in_start: int = 0,
                              in_end: int | None = None) -> None:
        self.writeto(address, out_buffer, start=out_start, end=out_end, stop=False)
        self.readfrom_into(address, in_buffer, start=in_start, end=in_end)


class SPI(_Bus):
    def __init__(self, clock: Pin, MOSI: Pin | None = None, MISO: Pin | None = None,
                 half_duplex: bool = False) -> None:
        super().__init__()
        self._bus = _pins.Spi(clock.gpio, MOSI.gpio if MOSI else None, MISO.gpio if MISO else None,
                              "SPI makes this clock. Ask for less, as in baudrate=100000.")
        self.frequency = 250000
        self._bus.configure(self.frequency, 0, 0)

    def configure(self, *, baudrate: int = 100000, polarity: int = 0, phase: int = 0,
                  bits: int = 8) -> None:
        self._need_lock()
        self.frequency, self._bus.bits = baudrate, bits
        self._bus.configure(baudrate, polarity, phase)

    def write(self, buffer: Any, *, start: int = 0, end: int | None = None) -> None:
        self._need_lock()
        self._bus.exchange(_pins.as_bytes(buffer)[start:end])

    def readinto(self, buffer: Any, *, start: int = 0, end: int | None = None,
                 write_value: int = 0) -> None:
        self._need_lock()
        _pins.fill(buffer, self._bus.exchange([write_value] * _count(buffer, start, end)), start)

    def write_readinto(self, out_buffer: Any, in_buffer: Any, *, out_start: int = 0,
                       out_end: int | None = None, in_start: int = 0,
                       in_end: int | None = None) -> None:
        self._need_lock()
        data = _pins.as_bytes(out_buffer)[out_start:out_end]
        if len(data) != _count(in_buffer, in_start, in_end):
            raise ValueError("buffer slices must be of equal length")
        _pins.fill(in_buffer, self._bus.exchange(data), in_start)
