"""CircuitPython's `microcontroller`."""

from .. import _mcu, _pins
from .._library import US


class Pin:
    def __init__(self, name: str) -> None:
        self.gpio = _pins.gpio(name)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Pin) and other.gpio is self.gpio

    def __hash__(self) -> int:
        return self.gpio.number

    def __repr__(self) -> str:
        return f"board.{self.gpio.name}"


class _Pins:
    """The board has any pin whose name is in capitals."""

    def __getattr__(self, name: str) -> Pin:
        if not name.isupper() or name.startswith("_"):
            raise AttributeError(f"'module' object has no attribute '{name}'")
        return Pin(name)


pin = _Pins()


def delay_us(delay: int) -> None:
    _mcu.sleep(delay * US)


def disable_interrupts() -> None:
    _mcu.state.is_masked = True


def enable_interrupts() -> None:
    _mcu.state.is_masked = False
