"""The simulated MCU as Python uses it: what the script's lines and calls cost, and its timers."""

from __future__ import annotations

import ctypes
import os
import signal
import sys
from types import FrameType
from typing import Any, Callable, TypeVar

from . import _boards
from ._library import MS, NEVER, S, US, as_format
from ._library import library as library

# Lines are paid for at the next call, or when there are this many.
_LINES_AT_ONCE = 1000
# After this many with no call, the script is taken to be waiting for something.
_IDLE_LINES = 1000000
_SPIN_CHECK_SECONDS = 0.02
# A loop that only polls is let skip ahead by this share of the time that it has waited.
_POLL_SHARE, _POLL_PATIENCE, _LONGEST_SKIP = 64, 100 * US, 10 * MS


class Alarm:
    """Something to do between the script's lines, as an interrupt would."""

    def __init__(self, ring: Callable[[], None]) -> None:
        self.ring = ring
        self.due = NEVER

    def set(self, due: int) -> None:
        self.due = due
        if due != NEVER and self not in state.alarms:
            state.alarms.append(self)
        elif due == NEVER and self in state.alarms:
            state.alarms.remove(self)


class State:
    def __init__(self) -> None:
        self.is_open = False
        self.board_name = _boards.USUAL[_boards.LINUX]
        self.board = _boards.BOARDS[self.board_name]
        self.is_board_chosen = False
        self.pin_time = 0
        self.lines = 0
        self.idle_lines = 0
        self.polling_since = NEVER
        self.alarms: list[Alarm] = []
        self.is_masked = False
        self.kept: dict[object, Any] = {}


state = State()
_Kept = TypeVar("_Kept")


def kept(key: object, make: Callable[[], _Kept]) -> _Kept:
    """What the MCU has only one of, until it is reset."""
    if key not in state.kept:
        state.kept[key] = make()
    found: _Kept = state.kept[key]
    return found


def runs(flavour: str) -> bool:
    return state.board.flavour == flavour


def chip() -> ctypes.c_void_p:
    """The Segsim pointer, brought up to the present."""
    spend(0)
    return ctypes.c_void_p(library.segsim_mcu_chip())


def remark(text: str) -> None:
    library.segsim_mcu_remark(as_format(text))


def now() -> int:
    return int(library.segsim_mcu_now())


# ---- Starting and stopping ----


def _choose(name: str) -> None:
    board = _boards.BOARDS[name]
    if state.pin_time:
        board = board._replace(call=state.pin_time, line=min(board.line, state.pin_time // 4))
    state.board_name, state.board, state.is_board_chosen = name, board, True


def start(board: str, pin_time: int) -> None:
    """After the C side has been opened. With no `board`, the first module used decides."""
    State.__init__(state)
    state.pin_time = pin_time
    _choose(_boards.known_as(board) if board else state.board_name)
    state.is_board_chosen = bool(board)
    state.is_open = True
    # A debugger or a coverage tool keeps its place, and then only calls take time.
    if sys.gettrace() is None:
        sys.settrace(_trace_call)
        frame: FrameType | None = sys._getframe()
        while frame:
            frame.f_trace = _trace_call(frame, "call", None)
            frame = frame.f_back


def stop() -> None:
    state.is_open = False
    if sys.gettrace() is _trace_call:
        sys.settrace(None)


def become(flavour: str) -> None:
    if state.is_open and not state.is_board_chosen:
        _choose(_boards.USUAL[flavour])


# ---- Time ----


def wait_until(end: int) -> None:
    state.idle_lines = 0
    while state.alarms and not state.is_masked:
        first = min(state.alarms, key=lambda alarm: alarm.due)
        if first.due > end:
            break
        library.segsim_mcu_pass_until(first.due)
        first.set(NEVER)
        state.is_masked = True
        try:
            first.ring()
        finally:
            state.is_masked = False
    library.segsim_mcu_pass_until(min(end, NEVER))


def _pay(cost: int) -> None:
    if not state.is_open:
        raise RuntimeError("no chip is open; use `segsim run --python`, or segsim.open() in a test")
    cost += state.lines * state.board.line
    state.lines = 0
    if not state.pin_time:
        library.segsim_mcu_doubt(cost)
    if state.alarms:
        wait_until(now() + cost)
    else:
        library.segsim_mcu_pass(cost)


def spend(calls: int = 1) -> None:
    """Pays for the lines so far, and for calls that do something."""
    _pay(calls * state.board.call)
    state.idle_lines = 0
    state.polling_since = NEVER


def poll() -> int:
    """Pays for a call that only looks at the time, or at a pin that never moves. Gives the time."""
    _pay(state.board.call)
    state.idle_lines = 0
    library.segsim_mcu_saw_timer()
    time = now()
    state.polling_since = min(state.polling_since, time)
    waited = time - state.polling_since
    if waited > _POLL_PATIENCE:
        wait_until(time + min(waited // _POLL_SHARE, _LONGEST_SKIP))
    return now()


def sleep(duration: int) -> None:
    spend()
    wait_until(now() + max(duration, 0) + state.board.oversleep)


def idle_for_ever() -> None:
    """Returns only under a test, where nothing else would end the run."""
    spend(0)
    while os.environ.get("SEGSIM_LINK"):
        wait_until(now() + S)


# ---- Lines ----

_UNTRACED = (os.path.dirname(os.path.abspath(__file__)) + os.sep, "<frozen")
_STANDARD_LIBRARY = os.path.dirname(os.__file__) + os.sep
_is_firmware: dict[str, bool] = {}


def _judge(path: str) -> bool:
    parts = path.split(os.sep)
    is_installed = "site-packages" in parts or "dist-packages" in parts
    return not (path.startswith(_UNTRACED) or "_pytest" in parts or "pluggy" in parts
                or parts[-1] == "segsim_conform.py"
                or (path.startswith(_STANDARD_LIBRARY) and not is_installed))


def _trace_call(frame: FrameType, event: str, argument: Any) -> Any:
    path = frame.f_code.co_filename
    if path not in _is_firmware:
        _is_firmware[path] = _judge(path)
    return _trace_line if _is_firmware[path] else None


def _skip(duration: int) -> None:
    remark("the script sat in a loop that calls nothing; time went on faster there")
    wait_until(now() + duration)


def watch_for_spins() -> None:
    """Not even a line is run in `while True: pass`, so a timer of the processor's time finds it."""
    last_seen = [(0, 0)]

    def look(number: int, frame: FrameType | None) -> None:
        is_in_firmware = frame and _is_firmware.get(frame.f_code.co_filename)
        if is_in_firmware and last_seen[0] == (now(), state.lines):
            _skip(S)
        last_seen[0] = (now(), state.lines)

    signal.signal(signal.SIGVTALRM, look)
    signal.setitimer(signal.ITIMER_VIRTUAL, _SPIN_CHECK_SECONDS, _SPIN_CHECK_SECONDS)


def _trace_line(frame: FrameType, event: str, argument: Any) -> Any:
    state.lines += 1
    if state.lines >= _LINES_AT_ONCE and state.is_open:
        idle_lines = state.idle_lines + state.lines
        _pay(0)
        if idle_lines > _IDLE_LINES:
            _skip(_LONGEST_SKIP)
        state.idle_lines = idle_lines
    return _trace_line
