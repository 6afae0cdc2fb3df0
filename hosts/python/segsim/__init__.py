"""A simulated segment-LCD chip for tests of MicroPython, CircuitPython and Raspberry Pi drivers.

    import segsim  # before the driver, which then finds `machine`, `board` or `RPi.GPIO`
    import my_driver

    def test_hello():
        with segsim.open("ht1621", panel="pdc-6x1", map="cs=5,wr=6,data=7") as lcd:
            my_driver.Display(5, 6, 7).print("HELLO")
            assert lcd.text == "HELLO "
            assert lcd.passed, lcd.findings

While a chip is open, `time` is simulated."""

from __future__ import annotations

import ctypes
import errno
import os
import re
from typing import Iterable, Mapping, NamedTuple

from . import _boards, _clock, _imports, _library, _mcu, _pins
from ._library import library

__all__ = ["Chip", "Finding", "chip", "open"]

_PIXELS = (False, True, None)
_SEVERITIES = ("note", "warning", "error")
_FAULTS = (None, "absent", "nack")
_RAM_ABSENT = -2
_PREFIXES = {"": 1, "p": 1e-12, "n": 1e-9, "u": 1e-6, "m": 1e-3, "k": 1e3, "K": 1e3, "M": 1e6}


class Finding(NamedTuple):
    rule: str
    severity: str
    message: str
    hint: str
    times: int
    time_ns: int


class Chip:
    """What the chip shows, and what is wrong so far. Looking is no bus traffic."""

    def __init__(self, owned: int | None) -> None:
        self._owned = owned
        self._is_closed = False

    def close(self) -> None:
        if self._owned and not self._is_closed:
            self._is_closed = True
            _mcu.stop()
            library.segsim_close(self._owned)

    def __enter__(self) -> Chip:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    @property
    def _handle(self) -> ctypes.c_void_p:
        if self._is_closed:
            raise RuntimeError("this chip has been closed")
        return _mcu.chip()

    @property
    def text(self) -> str:
        """What the panel's digits read. Empty with no panel."""
        return str(library.segsim_text(self._handle).decode(errors="replace"))

    @property
    def display_on(self) -> bool:
        return bool(library.segsim_display_on(self._handle))

    def pixel(self, com: int, seg: int) -> bool | None:
        """None if it shows RAM that was never written."""
        state: int = library.segsim_pixel(self._handle, com, seg)
        if state >= len(_PIXELS):
            raise IndexError(f"the chip has no COM{com} and SEG{seg} in its present mode")
        return _PIXELS[state]

    def segment(self, name: str) -> bool | None:
        state: int = library.segsim_segment(self._handle, name.encode())
        if state >= len(_PIXELS):
            raise KeyError(name)
        return _PIXELS[state]

    def ram(self, address: int) -> int | None:
        """None if it was never written."""
        cell: int = library.segsim_ram(self._handle, address)
        if cell == _RAM_ABSENT:
            raise IndexError(f"the chip has no RAM at {address:#x}")
        return cell if cell >= 0 else None

    @property
    def passed(self) -> bool:
        """Whether no finding is an error."""
        return bool(library.segsim_passed(self._handle))

    @property
    def findings(self) -> list[Finding]:
        """Worst first."""
        findings: list[Finding] = []
        while found := library.segsim_finding(self._handle, len(findings)):
            each = found.contents
            findings.append(Finding(each.rule.decode(), _SEVERITIES[each.severity],
                                    each.message.decode(errors="replace"),
                                    each.hint.decode(errors="replace"), each.count, each.time_ns))
        return findings

    def count(self, rule: str) -> int:
        """How often a rule was broken."""
        count: int = library.segsim_count(self._handle, rule.encode())
        if count < 0:
            raise KeyError(rule)
        return count

    @property
    def now(self) -> float:
        """Simulated seconds since it was opened."""
        return _mcu.now() / _library.S if self._handle else 0

    def set_vdd(self, volts: float) -> None:
        library.segsim_set_vdd(self._handle, volts)

    def set_fault(self, fault: str | None, after: int = 0) -> None:
        """None, "absent", or "nack" once after so many more written bytes."""
        library.segsim_set_fault(self._handle, _FAULTS.index(fault), after)

    def i2c_write(self, address: int, data: Iterable[int]) -> None:
        """At 100 kHz. A NACK raises OSError."""
        self._controller().write(address, bytes(data))

    def i2c_read(self, address: int, count: int, first: Iterable[int] = ()) -> bytes:
        """Any bytes in `first` are written before a repeated START."""
        controller, written = self._controller(), bytes(first)
        if written:
            controller.write(address, written, stop=False)
        return controller.read(address, count)

    def _controller(self) -> _pins.I2c:
        return _pins.I2c(None, None, 0, "", lambda address, status: OSError(
            errno.ENXIO if status == _library.I2C_ADDRESS_NACK else errno.EIO,
            f"no ACK from {address:#04x}"))


_current: list[Chip] = []


def _quantity(value: float | str) -> float:
    """4700, "4.7k" or "100pF"."""
    if not isinstance(value, str):
        return value
    parts = re.fullmatch(r"\s*([\d.]+)\s*([pnumkKM]?)(?:F|V|s|Hz|ohms?|Ω)?\s*", value)
    if not parts:
        raise ValueError(f'"{value}" is no quantity, such as "4.7k" or "100pF"')
    return float(parts[1]) * _PREFIXES[parts[2]]


def _start(given: _library.McuOptions, mcu: str = "", pin_time: int = 0) -> None:
    _mcu.start(given.name.decode(errors="replace") or mcu, given.pin_time or pin_time)
    _pins.connect()


def chip() -> Chip:
    """The chip that is open, which under `segsim run --python` is the run's."""
    if not _mcu.state.is_open:
        raise RuntimeError("no chip is open; use `segsim run --python`, or segsim.open() in a test")
    return _current[0]


def open(name: str | None = None, *, panel: str | os.PathLike[str] | None = None,
         map: str | Mapping[str, object] = "", mcu: str = "", pin_time: float | str = 0,
         package: str | None = None, vdd: float | str = 0, vlcd: float | str = 0,
         oscillator: float = 0, oscin: float | str = 0, seed: int = 0, settled: bool = True,
         host_volts: float | str = 0, pullup: float | str = 0, capacitance: float | str = 0,
         devices: str | Iterable[str] = (), sa0: int = 0, subaddress: int = 0) -> Chip:
    """Opens a new chip on a new MCU, and closes the one before. The arguments are the options of
    `segsim run`, in volts, ohms, farads, hertz and seconds. Pins moved by hand need `map`."""
    pairs = map if not isinstance(map, str) else dict(
        pair.replace(" ", "").partition("=")[::2] for pair in map.split(",") if pair)
    is_the_runs = _mcu.state.is_open and not _current[0]._owned
    if not is_the_runs:
        options = _library.Options(
            panel=os.fsencode(panel) if panel else None, vdd=_quantity(vdd), vlcd=_quantity(vlcd),
            package=package.encode() if package else None, oscillator=oscillator, seed=seed,
            oscin_hz=round(_quantity(oscin)), settled=settled, host_volts=_quantity(host_volts),
            pullup=_quantity(pullup), capacitance=_quantity(capacitance), sa0=sa0,
            devices=(devices if isinstance(devices, str) else " ".join(devices)).encode(),
            subaddress=subaddress)
        board = mcu and _boards.known_as(mcu)
        while _current:
            _current.pop().close()
        handle = library.segsim_open_sized(name and name.encode(), options, ctypes.sizeof(options))
        if not handle:
            raise ValueError(library.segsim_error().decode(errors="replace"))
        _current.append(Chip(handle))
        _start(library.segsim_mcu_use(handle), board, round(_quantity(pin_time) * _library.S))
    for chip_pin, pin in pairs.items():
        _pins.wire(chip_pin.lower(), pin)
    return _current[0]


_clock.install()
_imports.install()
