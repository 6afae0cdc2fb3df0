"""The Raspberry Pi's `RPi.GPIO`. Pins go by their BCM numbers in --map, whatever the mode."""

from __future__ import annotations

from typing import Any, Callable

from .. import _mcu, _pins
from .._boards import LINUX

VERSION = "0.7.1"
RPI_REVISION = 3
LOW, HIGH = range(2)
OUT, IN = range(2)
BOARD, BCM = 10, 11
PUD_OFF, PUD_DOWN, PUD_UP = 20, 21, 22
RISING, FALLING, BOTH = 31, 32, 33

_BCM_PINS = 54
_HEADER = {3: 2, 5: 3, 7: 4, 8: 14, 10: 15, 11: 17, 12: 18, 13: 27, 15: 22, 16: 23, 18: 24, 19: 10,
           21: 9, 22: 25, 23: 11, 24: 8, 26: 7, 29: 5, 31: 6, 32: 12, 33: 13, 35: 19, 36: 16,
           37: 26, 38: 20, 40: 21}

# It outlasts a chip, since a driver may set it as a test imports it.
_mode: int | None = None


def _set_up() -> dict[int, _pins.Gpio]:
    return _mcu.kept(setup, dict)


def setmode(mode: int) -> None:
    global _mode
    _mcu.become(LINUX)
    if mode != _mode and _set_up():
        raise ValueError("A different mode has already been set!")
    if mode not in (BOARD, BCM):
        raise ValueError("An invalid mode was passed to setmode()")
    _mode = mode


def getmode() -> int | None:
    return _mode


def setwarnings(warnings: bool) -> None:
    """There are none."""


def _each(channels: Any) -> list[int]:
    return list(channels) if isinstance(channels, (list, tuple)) else [channels]


def _find(channel: int) -> _pins.Gpio:
    if _mode is None:
        raise RuntimeError("Please set pin numbering mode using GPIO.setmode(GPIO.BOARD) or "
                           "GPIO.setmode(GPIO.BCM)")
    if channel not in (_HEADER if _mode == BOARD else range(_BCM_PINS)):
        raise ValueError("The channel sent is invalid on a Raspberry Pi")
    return _pins.gpio(_HEADER[channel] if _mode == BOARD else channel)


def setup(channel: Any, direction: int, pull_up_down: int = PUD_OFF, initial: int = -1) -> None:
    _mcu.become(LINUX)
    if direction not in (IN, OUT):
        raise ValueError("An invalid direction was passed to setup()")
    if direction == OUT and pull_up_down != PUD_OFF:
        raise ValueError("pull_up_down parameter is not valid for outputs")
    if direction == IN and initial != -1:
        raise ValueError("initial parameter is not valid for inputs")
    for each in _each(channel):
        pin = _set_up()[each] = _find(each)
        _mcu.spend()
        pin.pull(pull_up_down == PUD_UP)
        pin.latch = pin.latch if initial == -1 else bool(initial)
        pin.configure(direction == OUT)


def output(channel: Any, value: Any) -> None:
    channels, values = _each(channel), _each(value)
    if not all(isinstance(level, int) for level in values):
        raise ValueError("Value must be an integer/boolean or a list/tuple of integers/booleans")
    if len(values) not in (1, len(channels)):
        raise RuntimeError("Number of channels != number of values")
    _mcu.spend()
    for each, level in zip(channels, values * len(channels)):
        pin = _set_up().get(each) or _find(each)
        if not pin.is_output:
            raise RuntimeError("The GPIO channel has not been set up as an OUTPUT")
        pin.write(level)


def _needed(channel: int) -> _pins.Gpio:
    if channel not in _set_up():
        raise RuntimeError("You must setup() the GPIO channel first")
    return _set_up()[channel]


def input(channel: int) -> int:
    return int(_needed(channel).read())


def cleanup(channel: Any = None) -> None:
    global _mode
    for each in list(_set_up()) if channel is None else _each(channel):
        pin = _set_up().pop(each, None)
        if pin and _mcu.state.is_open:
            _mcu.spend()
            pin.watch(None)
            pin.pull(False)
            pin.configure(False)
    _mode = None if channel is None else _mode


def add_event_detect(channel: int, edge: int, callback: Callable[[int], object] | None = None,
                     bouncetime: int = 0) -> None:
    def on_edge(level: bool) -> None:
        if callback and edge in (BOTH, RISING if level else FALLING):
            callback(channel)

    _needed(channel).watch(on_edge)


def remove_event_detect(channel: int) -> None:
    _needed(channel).watch(None)


class PWM:
    """Moves no pin: this is for a backlight."""

    def __init__(self, channel: int, frequency: float) -> None:
        _needed(channel)

    def start(self, dutycycle: float = 0) -> None:
        _mcu.spend()

    ChangeDutyCycle = ChangeFrequency = stop = start
