"""CircuitPython's `digitalio`."""

from __future__ import annotations

from enum import Enum

from .. import _mcu
from .._boards import CIRCUITPYTHON
from .microcontroller import Pin


class Direction(Enum):
    INPUT, OUTPUT = range(2)


class DriveMode(Enum):
    PUSH_PULL, OPEN_DRAIN = range(2)


class Pull(Enum):
    UP, DOWN = range(2)


class DigitalInOut:
    def __init__(self, pin: Pin) -> None:
        _mcu.become(CIRCUITPYTHON)
        self._gpio = pin.gpio
        self.switch_to_input()

    def __enter__(self) -> DigitalInOut:
        return self

    def __exit__(self, *exception: object) -> None:
        self.deinit()

    def deinit(self) -> None:
        self.switch_to_input()

    def switch_to_input(self, pull: Pull | None = None) -> None:
        _mcu.spend()
        self._pull = pull
        self._gpio.pull(pull == Pull.UP)
        self._gpio.configure(False)

    def switch_to_output(self, value: object = False,
                         drive_mode: DriveMode = DriveMode.PUSH_PULL) -> None:
        _mcu.spend()
        self._gpio.latch = bool(value)
        self._gpio.configure(True, drive_mode == DriveMode.OPEN_DRAIN)

    @property
    def direction(self) -> Direction:
        return Direction.OUTPUT if self._gpio.is_output else Direction.INPUT

    @direction.setter
    def direction(self, direction: Direction) -> None:
        if direction == Direction.OUTPUT:
            self.switch_to_output()
        else:
            self.switch_to_input()

    @property
    def value(self) -> bool:
        return self._gpio.read()

    @value.setter
    def value(self, level: object) -> None:
        if not self._gpio.is_output:
            raise AttributeError("Cannot set value when direction is input.")
        _mcu.spend()
        self._gpio.write(level)

    @property
    def drive_mode(self) -> DriveMode:
        return DriveMode.OPEN_DRAIN if self._gpio.is_open_drain else DriveMode.PUSH_PULL

    @drive_mode.setter
    def drive_mode(self, mode: DriveMode) -> None:
        if not self._gpio.is_output:
            raise AttributeError("Drive mode not used when direction is input.")
        self.switch_to_output(self._gpio.latch, mode)

    @property
    def pull(self) -> Pull | None:
        return self._pull

    @pull.setter
    def pull(self, pull: Pull | None) -> None:
        if self._gpio.is_output:
            raise AttributeError("Pull not used when direction is output.")
        self.switch_to_input(pull)
