"""Runs a script as `segsim run --python` does."""

from __future__ import annotations

import gc
import io
import os
import re
import signal
import sys
import traceback
from types import ModuleType
from typing import Any

from . import Chip, _clock, _current, _imports, _mcu, _start
from ._boards import LINUX, MICROPYTHON
from ._library import as_format, library

_HOSTED = 0
# As a slice of a bytearray, a memoryview, `array` and `struct` put it.
_OUT_OF_RANGE = "byte must be in range|memoryview: invalid value|than m[a-z]+mum|format requires"


class _Console(io.RawIOBase):
    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return 1

    def write(self, data: Any) -> int:
        text = bytes(data)
        _mcu.spend(0)
        library.segsim_mcu_print(text, len(text))
        return len(text)


def _excuse(error: BaseException) -> str:
    """For what may be segsim's doing, and not the script's."""
    owner = getattr(error, "obj", None)
    names = (getattr(error, "name", None), getattr(owner, "__name__", None), type(owner).__module__)
    lacks = " Of a board's own modules, segsim has the parts that display drivers use."
    if isinstance(error, ModuleNotFoundError):
        return " Name the folder that holds a module of yours with --library." + lacks
    if isinstance(error, (ImportError, AttributeError)):
        return lacks if any(str(name).startswith("segsim.platforms") for name in names) else ""
    if _mcu.runs(MICROPYTHON) and re.search(_OUT_OF_RANGE, str(error)):
        return " This is CPython. Where MicroPython would keep the low bits, mask them: & 0xFF."
    return ""


def _guard_opened_files() -> None:
    told = set()

    def hear(event: str, arguments: tuple[Any, ...]) -> None:
        if event in ("open", "sqlite3.connect") and not isinstance(arguments[0], int):
            path = os.fsencode(os.path.abspath(arguments[0]))
            if path not in told:
                told.add(path)
                library.segsim_bridge_opened(library.segsim_mcu_chip(), path)

    sys.addaudithook(hear)


def _fail(error: BaseException, script: str) -> None:
    """Shows the traceback from the script's first frame on, after all that it has printed."""
    frames = error.__traceback__
    while frames and frames.tb_frame.f_code.co_filename != script:
        frames = frames.tb_next
    library.segsim_passed(_mcu.chip())
    traceback.print_exception(type(error), error, frames)
    sys.stderr.flush()
    own = [frame for frame in traceback.extract_tb(frames)
           if not frame.filename.startswith((os.path.dirname(__file__), "<"))]
    place = f" at {os.path.basename(own[-1].filename)}:{own[-1].lineno}" if own else ""
    library.segsim_mcu_hint(as_format("Its traceback is above." + _excuse(error)))
    library.segsim_mcu_crash(as_format(f"raised {type(error).__name__}{place}: {error}"))


def run(script: str, libraries: list[str]) -> None:
    given = library.segsim_mcu_open(_HOSTED)
    script = os.path.abspath(script)
    folder = os.path.dirname(os.path.realpath(script))
    _current.append(Chip(None))
    try:
        _start(given)
    except ValueError as error:
        library.segsim_mcu_give_up(as_format(f"--mcu: {error}"))
    _clock.install_for_script()
    _mcu.watch_for_spins()
    _imports.add_own_folders([folder, os.path.join(folder, "lib"),
                              *(os.path.abspath(each) for each in libraries)])
    vars(gc).update(mem_free=lambda: 100000, mem_alloc=lambda: 10000)
    vars(sys).update(print_exception=lambda error, file=None: traceback.print_exception(
        type(error), error, error.__traceback__, file=file or sys.stdout))
    console: Any = _Console()
    sys.stdout = io.TextIOWrapper(console, "utf-8", "replace", write_through=True)
    sys.argv = [script]
    main = sys.modules["__main__"] = ModuleType("__main__")
    main.__file__ = script
    _imports.prepare_module(main)
    _guard_opened_files()
    try:
        with open(script, "rb") as source:
            code = _imports.compile_firmware(source.read(), script)
        exec(code, vars(main))
        # A board goes on to its prompt, where timers still ring.
        if _mcu.state.alarms and not _mcu.runs(LINUX):
            _mcu.idle_for_ever()
        _mcu.spend(0)
    except KeyboardInterrupt:
        pass
    except Exception as error:
        _fail(error, script)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
