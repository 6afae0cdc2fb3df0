"""The Raspberry Pi's `spidev`."""

from __future__ import annotations

import errno
from typing import Iterable, Sequence

from .. import _mcu, _pins
from .._boards import LINUX
from .._library import US

# SCLK, MOSI, MISO and the chip selects, as BCM numbers.
_BUSES = {0: (11, 10, 9, (8, 7)), 1: (21, 20, 19, (18, 17, 16))}
# ASSUMED: the kernel's time around a transfer.
_SELECT_TIME = 2 * US


class SpiDev:
    def __init__(self, bus: int | None = None, client: int | None = None) -> None:
        # The device tree's limit, which is the rate unless the script asks for less.
        self.max_speed_hz = 125000000
        self.bits_per_word = 8
        self.cshigh = self.no_cs = self.threewire = self.loop = False
        self._mode = 0
        self._bus: _pins.Spi | None = None
        if bus is not None and client is not None:
            self.open(bus, client)

    def __enter__(self) -> SpiDev:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def open(self, bus: int, device: int) -> None:
        _mcu.become(LINUX)
        if bus not in _BUSES or device not in range(len(_BUSES[bus][3])):
            raise _pins.os_error(errno.ENOENT)
        clock, out, back, selects = _BUSES[bus]
        self._bus = _pins.Spi(_pins.gpio(clock), _pins.gpio(out), _pins.gpio(back),
                              "SPI makes this clock. Ask for less, as in max_speed_hz = 100000.")
        self._select = _pins.gpio(selects[device])
        self._select.latch = True
        self._select.configure(True)
        self.mode = self._mode

    def close(self) -> None:
        self._bus = None

    @property
    def mode(self) -> int:
        return self._mode

    @mode.setter
    def mode(self, mode: int) -> None:
        self._mode = mode
        if self._bus:
            self._bus.configure(self.max_speed_hz, mode & 2, mode & 1)

    @property
    def lsbfirst(self) -> bool:
        return False

    @lsbfirst.setter
    def lsbfirst(self, wanted: bool) -> None:
        """The Pi's controller cannot."""
        if wanted:
            raise _pins.os_error(errno.EINVAL)

    def _set_select(self, is_active: bool) -> None:
        _mcu.wait_until(_mcu.now() + _SELECT_TIME)
        if not self.no_cs:
            self._select.write(is_active == self.cshigh)

    def xfer3(self, values: Iterable[int], speed_hz: int = 0, delay_usecs: int = 0,
              bits_per_word: int = 0) -> tuple[int, ...]:
        if not self._bus:
            raise _pins.os_error(errno.EBADF)
        self._bus.bits = bits_per_word or self.bits_per_word
        self._bus.configure(speed_hz or self.max_speed_hz, self._mode & 2, self._mode & 1)
        self._set_select(True)
        _mcu.wait_until(_mcu.now() + _SELECT_TIME)
        received = self._bus.exchange(values)
        _mcu.wait_until(_mcu.now() + delay_usecs * US)
        self._set_select(False)
        return tuple(received)

    def xfer(self, values: Iterable[int], *settings: int) -> Sequence[int]:
        """What is received replaces the items of a list, so it cannot be sent twice."""
        received = self.xfer3(values, *settings)
        if isinstance(values, list):
            values[:] = received
            return values
        return received if isinstance(values, tuple) else list(received)

    xfer2 = xfer

    def writebytes(self, values: Iterable[int]) -> None:
        self.xfer3(values)

    writebytes2 = writebytes

    def readbytes(self, count: int) -> list[int]:
        return list(self.xfer3([0] * count))
