"""Runs a script as `segsim run --python` does."""

from __future__ import annotations

import gc
import io
import os
import signal
import sys
import traceback
from types import ModuleType
from typing import Any

from . import Chip, _clock, _current, _imports, _mcu, _start
from ._library import as_format, library

_HOSTED = 0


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
    hint = "Its traceback is above."
    if isinstance(error, ModuleNotFoundError):
        hint += (" Name the folder that holds a module of yours with --library. Of a board's own "
                 "modules, segsim has those that display drivers use.")
    library.segsim_mcu_hint(as_format(hint))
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
    console: Any = _Console()
    sys.stdout = io.TextIOWrapper(console, "utf-8", "replace", write_through=True)
    sys.argv = [script]
    main = sys.modules["__main__"] = ModuleType("__main__")
    main.__file__ = script
    try:
        with open(script, "rb") as source:
            code = _imports.compile_firmware(source.read(), script)
        exec(code, vars(main))
        # A board goes on to its prompt, where timers still ring.
        if _mcu.state.alarms and _mcu.state.board.flavour != "Linux":
            _mcu.idle_for_ever()
        _mcu.spend(0)
    except KeyboardInterrupt:
        pass
    except Exception as error:
        _fail(error, script)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
