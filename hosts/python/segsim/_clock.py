"""Makes `time`, and what rests on it, simulated while a chip is open."""

from __future__ import annotations

import datetime
import math
import operator
import selectors
import signal
import sys
import threading  # noqa: F401  It must bind the real clock first.
import time
from typing import Any, Callable

from . import _mcu
from ._boards import CIRCUITPYTHON, LINUX, MICROPYTHON
from ._library import MS, NS, S, US

_TICKS_PERIOD = 1 << 30
# A board's clock starts from its default date, here 2021-01-01. A Pi knows the real one.
_BOARD_EPOCH = 1609459200 * S

_real = dict(vars(time))


def _date() -> int:
    """The date at the reset is kept for each flavour, as the first import may change that."""
    epoch: int = _real["time_ns"]() * NS if _mcu.runs(LINUX) else _BOARD_EPOCH
    return _mcu.kept(("epoch", _mcu.runs(LINUX)), lambda: epoch) + _mcu.poll()


def set_date(fields: tuple[int, ...]) -> None:
    """From the year, month, day, hour, minute and second."""
    year, month, day, hour, minute, second = fields[:6]
    date = datetime.datetime(year, month, day, hour, minute, second, 0, datetime.timezone.utc)
    _mcu.state.kept["epoch", _mcu.runs(LINUX)] = int(date.timestamp()) * S - _mcu.poll()


def date_fields(seconds: float | None = None, is_local: bool = True) -> time.struct_time:
    split = _real["localtime" if is_local and _mcu.runs(LINUX) else "gmtime"]
    fields: time.struct_time = split(_date() // S if seconds is None else seconds)
    return fields


def _date_tuple(seconds: float | None = None, is_local: bool = True) -> tuple[int, ...]:
    fields = date_fields(seconds, is_local)
    return fields[:8] if _mcu.runs(MICROPYTHON) else fields


def _mktime(fields: tuple[int, ...]) -> float:
    if _mcu.runs(LINUX):
        return float(_real["mktime"](fields))
    day = datetime.datetime(fields[0], fields[1], 1, tzinfo=datetime.timezone.utc)
    return int(day.timestamp()) + (((fields[2] - 1) * 24 + fields[3]) * 60 + fields[4]) * 60 \
        + fields[5]


def _sleep(seconds: float) -> None:
    """MicroPython drops a part of a millisecond, and CircuitPython rounds it."""
    grain = _mcu.state.board.sleep_grain
    duration = round(seconds * S) + (grain // 2 if _mcu.runs(CIRCUITPYTHON) else 0)
    if duration <= -grain and not _mcu.runs(MICROPYTHON):
        raise ValueError("sleep length must be non-negative")
    _mcu.sleep(duration // grain * grain)


def _monotonic() -> float:
    return _mcu.poll() // MS / 1000 if _mcu.runs(CIRCUITPYTHON) else _mcu.poll() / S


def _ticks_diff(later: int, earlier: int) -> int:
    half = _TICKS_PERIOD // 2
    return (later - earlier + half) % _TICKS_PERIOD - half


_SIMULATED: dict[str, Callable[..., Any]] = {
    "sleep": _sleep,
    "monotonic": _monotonic,
    "monotonic_ns": lambda: _mcu.poll() // NS,
    "perf_counter": lambda: _mcu.poll() / S,
    "perf_counter_ns": lambda: _mcu.poll() // NS,
    "time": lambda: _date() / S if _mcu.runs(LINUX) else _date() // S,
    "time_ns": lambda: _date() // NS,
    "localtime": _date_tuple,
    "gmtime": lambda seconds=None: _date_tuple(seconds, is_local=False),
    "mktime": _mktime,
    "ctime": lambda seconds=None: _real["asctime"](date_fields(seconds)),
    "asctime": lambda fields=None: _real["asctime"](fields or date_fields()),
    "strftime": lambda format, fields=None: _real["strftime"](format, fields or date_fields()),
}

_MICROPYTHON: dict[str, Callable[..., Any]] = {
    "sleep_ms": lambda count: _mcu.sleep(operator.index(count) * MS),
    "sleep_us": lambda count: _mcu.sleep(operator.index(count) * US),
    "ticks_ms": lambda: _mcu.poll() // MS % _TICKS_PERIOD,
    "ticks_us": lambda: _mcu.poll() // US % _TICKS_PERIOD,
    "ticks_cpu": lambda: _mcu.poll() // US % _TICKS_PERIOD,
    "ticks_add": lambda ticks, step: (ticks + step) % _TICKS_PERIOD,
    "ticks_diff": _ticks_diff,
}


class _Either:
    """An object and not a function, so that as a class's member it takes no `self`."""

    def __init__(self, real: Callable[..., Any], simulated: Callable[..., Any]) -> None:
        self._real, self._simulated = real, simulated

    def __call__(self, *arguments: Any) -> Any:
        return (self._simulated if _mcu.state.is_open else self._real)(*arguments)


def install() -> None:
    for name, function in _SIMULATED.items():
        setattr(time, name, _Either(_real[name], function))
    for name, function in _MICROPYTHON.items():
        setattr(time, name, function)


# ---- For a whole script only, as these cannot be told from a test's own uses ----


class _Datetime(datetime.datetime):
    @classmethod
    def now(cls, tz: datetime.tzinfo | None = None) -> _Datetime:
        return cls.fromtimestamp(_date() / S, tz)


class _Selector(selectors.PollSelector):
    """asyncio waits here for its next timer."""

    def __init__(self) -> None:
        super().__init__()
        asyncio: Any = sys.modules.get("asyncio")
        if asyncio:
            asyncio.sleep_ms = lambda count: asyncio.sleep(count / 1000)

    def select(self, timeout: float | None = None) -> Any:
        ready = super().select(0)
        if not ready and timeout != 0:
            _mcu.sleep(MS if timeout is None else math.ceil(timeout * S))
        return ready


def install_for_script() -> None:
    setattr(datetime, "datetime", _Datetime)
    setattr(selectors, "DefaultSelector", _Selector)
    setattr(signal, "pause", _mcu.idle_for_ever)
