"""MicroPython's `bytearray` keeps the low 8 bits of a number, where CPython's raises an error."""

from __future__ import annotations

import builtins
from typing import Any

from . import _mcu
from ._boards import MICROPYTHON


def _cut(value: Any) -> Any:
    return value & 0xFF if isinstance(value, int) and _mcu.runs(MICROPYTHON) else value


class _AnyBytearray(type):
    def __instancecheck__(cls, instance: object) -> bool:
        kind = builtins.bytearray if cls.__module__ == __name__ else cls
        return type.__instancecheck__(kind, instance)


class bytearray(builtins.bytearray, metaclass=_AnyBytearray):
    def __init__(self, source: Any = b"", *encoding: Any, **keywords: Any) -> None:
        is_numbers = isinstance(source, (list, tuple, range)) or hasattr(source, "__next__")
        super().__init__(map(_cut, source) if is_numbers else source, *encoding, **keywords)

    def __setitem__(self, place: Any, value: Any) -> None:
        super().__setitem__(place, _cut(value))

    def append(self, value: Any) -> None:
        super().append(_cut(value))
