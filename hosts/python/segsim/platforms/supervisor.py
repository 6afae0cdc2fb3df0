"""CircuitPython's `supervisor`."""

from .. import _mcu
from .._library import MS

_TICKS_PERIOD = 1 << 29
# It first wraps soon after the start, so that scripts meet that early.
_FIRST_WRAP_MS = 65536


def ticks_ms() -> int:
    return (_mcu.poll() // MS - _FIRST_WRAP_MS) % _TICKS_PERIOD
