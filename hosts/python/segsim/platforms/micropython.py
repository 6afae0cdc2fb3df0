"""MicroPython's and CircuitPython's `micropython`."""

from typing import Any, Callable, TypeVar

_Value = TypeVar("_Value")


def const(value: _Value) -> _Value:
    return value


# Such a function runs as plain Python here, and so more slowly than on a board.
native = viper = const


def schedule(function: Callable[[Any], object], argument: object) -> None:
    function(argument)


def alloc_emergency_exception_buf(size: int) -> None:
    """The host has memory enough."""


def mem_info(verbose: int = 0) -> None:
    """There is no board's heap to describe."""


def opt_level(level: int = 0) -> int:
    return 0
