"""Pins by any of their names, and the I2C and SPI controllers."""

from __future__ import annotations

import ctypes
import os
import re
from typing import Any, Callable, Iterable

from . import _library, _mcu
from ._library import HIGH, LOW, NEVER, NO_PIN, RELEASE, S, library

_NUMBERED = re.compile(r"(?:GPIO|GP|BCM|IO|D)?(\d+)")
_CLOCKS_A_BYTE = 9
_IRQ = _library.CHIP_PINS.index("irq")


class Gpio:
    """None of its methods takes time, but `read`."""

    def __init__(self, number: int, name: str) -> None:
        self.number = number
        self.name = name
        self.reset()

    def reset(self) -> None:
        self.is_output = self.is_open_drain = self.latch = False
        self._watch: _mcu.Alarm | None = None

    def _drive(self) -> None:
        is_released = not self.is_output or (self.latch and self.is_open_drain)
        library.segsim_mcu_drive(self.number, RELEASE if is_released else (LOW, HIGH)[self.latch])

    def configure(self, is_output: bool, is_open_drain: bool = False) -> None:
        self.is_output, self.is_open_drain = is_output, is_open_drain
        self._drive()

    def pull(self, up: bool) -> None:
        library.segsim_mcu_pull(self.number, up)

    def write(self, level: object) -> None:
        self.latch = bool(level)
        self._drive()

    def read(self) -> bool:
        wired = (library.segsim_mcu_pin_on(pin) for pin in range(len(_library.CHIP_PINS)))
        if self.number in wired:
            _mcu.spend()
        else:
            _mcu.poll()
        return bool(library.segsim_mcu_read(self.number))

    def watch(self, on_edge: Callable[[bool], None] | None) -> None:
        """Calls back with the new level. Only the pin on /IRQ ever moves by itself."""
        if self._watch:
            self._watch.set(NEVER)
        if on_edge is None or library.segsim_mcu_pin_on(_IRQ) != self.number:
            return
        notify = on_edge
        levels = [bool(library.segsim_mcu_peek(self.number, None))]

        def look() -> None:
            until = ctypes.c_int64()
            levels.append(bool(library.segsim_mcu_peek(self.number, ctypes.byref(until))))
            # A command may start the time base at any moment.
            watch.set(min(until.value, _mcu.now() + _library.MS))
            if levels.pop(0) != levels[0]:
                notify(levels[0])

        watch = self._watch = _mcu.Alarm(look)
        look()


_by_key: dict[str, Gpio] = {}
_by_number: list[Gpio] = []


def gpio(name: object) -> Gpio:
    """5, "5", "GP5", "GPIO5", "BCM5", "IO5" and "D5" are one pin. Other names stand alone."""
    text = re.sub(r"\W", "_", str(name), flags=re.ASCII)[:_library.NAME_BYTES - 1]
    numbered = _NUMBERED.fullmatch(text.upper())
    key = str(int(numbered[1])) if numbered else text.upper()
    if key not in _by_key:
        if not key or len(_by_number) == _library.PIN_COUNT:
            raise ValueError("invalid pin")
        _by_key[key] = Gpio(len(_by_number), text)
        _by_number.append(_by_key[key])
    return _by_key[key]


def _write_name(number: int, name: Any) -> None:
    text = _by_number[number].name.encode() + b"\0"
    ctypes.memmove(name, text, len(text))


_NAMES = _library.McuPinNames(_library.PinNumber(lambda name: gpio(name.decode()).number),
                              _library.PinName(_write_name), b"pin", NO_PIN, NO_PIN)


def connect() -> None:
    for each in _by_number:
        each.reset()
    library.segsim_mcu_connect(_NAMES)


def wire(chip_pin: str, name: object) -> None:
    if chip_pin not in _library.CHIP_PINS:
        raise ValueError(f'unknown pin "{chip_pin}"; use {", ".join(_library.CHIP_PINS)}')
    library.segsim_mcu_wire(_library.CHIP_PINS.index(chip_pin), gpio(name).number)


def _number(pin: Gpio | None) -> int:
    return pin.number if pin else NO_PIN


def os_error(cause: int) -> OSError:
    return OSError(cause, os.strerror(cause))


def as_bytes(buffer: Any) -> bytes:
    return buffer.encode() if isinstance(buffer, str) else bytes(memoryview(buffer))


def fill(buffer: Any, data: bytes, start: int = 0) -> None:
    memoryview(buffer).cast("B")[start:start + len(data)] = data


class I2c:
    """`refuse` makes the platform's exception from an address and a status."""

    def __init__(self, scl: Gpio | None, sda: Gpio | None, hertz: int, hint: str,
                 refuse: Callable[[int, int], Exception]) -> None:
        self._bus = _library.McuI2c(_number(scl), _number(sda), int(hertz), hint.encode() or None)
        self._refuse = refuse
        _mcu.spend()
        for pin in (scl, sda):
            if pin:
                pin.configure(False)

    def _transfer(self, address: int, data: bytes | None, into: Any, count: int, stop: bool) -> int:
        _mcu.spend()
        self._started = _mcu.now()
        return int(library.segsim_mcu_i2c(self._bus, address & 0x7F, data, into, count, not stop))

    def write(self, address: int, data: bytes, stop: bool = True) -> None:
        status = self._transfer(address, data, None, len(data), stop)
        if status != _library.I2C_OK:
            raise self._refuse(address, status)

    def write_until_refused(self, address: int, data: bytes, stop: bool) -> int:
        """Gives the number of bytes that were acknowledged. Only a refused address raises."""
        status = self._transfer(address, data, None, len(data), stop)
        if status == _library.I2C_DATA_NACK:
            # The transfer ended at that byte, so its length tells which it was.
            sent = (_mcu.now() - self._started) * int(self._bus.hertz) // (_CLOCKS_A_BYTE * S)
            return max(min(sent - 1, len(data)) - 1, 0)
        if status != _library.I2C_OK:
            raise self._refuse(address, status)
        return len(data)

    def read(self, address: int, count: int, stop: bool = True) -> bytes:
        into = ctypes.create_string_buffer(count)
        status = self._transfer(address, None, into, count, stop)
        if status != _library.I2C_OK:
            raise self._refuse(address, status)
        return into.raw

    def answers(self, address: int) -> bool:
        return self._transfer(address, None, None, 0, True) == _library.I2C_OK

    def scan(self) -> list[int]:
        return [address for address in range(0x08, 0x78) if self.answers(address)]

    def piece(self, kind: str, *argument: int) -> int:
        """One of start, write, read and stop."""
        result = getattr(library, "segsim_mcu_i2c_" + kind)(self._bus, *argument)
        _mcu.wait_until(self._bus.done_at)
        return int(result or 0)


class Spi:
    def __init__(self, sck: Gpio, mosi: Gpio | None, miso: Gpio | None, hint: str) -> None:
        self._bus = _library.McuSpi(sck.number, _number(mosi), _number(miso), hint=hint.encode())
        self.bits = 8

    def configure(self, hertz: int, polarity: int, phase: int, lsb_first: bool = False) -> None:
        if hertz <= 0:
            raise ValueError("bad baudrate")
        _mcu.spend()
        self._bus.half_period = -(-S // (2 * int(hertz)))
        self._bus.idles_high, self._bus.samples_late = bool(polarity), bool(phase)
        self._bus.lsb_first = lsb_first
        library.segsim_mcu_spi_idle(self._bus)

    def exchange(self, words: Iterable[int]) -> bytes:
        _mcu.spend()
        return bytes(library.segsim_mcu_spi(self._bus, word, self.bits) & 0xFF for word in words)
