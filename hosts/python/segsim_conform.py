"""An adapter, which lets `segsim conform --python` call an unchanged driver.

    lcd = None

    def init():
        global lcd
        lcd = MyLcd(I2C(0))

    segsim_conform.serve(init=init, print_text=lambda text: lcd.show(text))

The names and meanings are those of SegsimDriver in segsim_conform.h. What a callback returns is
ignored, but for UNSUPPORTED and for read_pixel's answer. It reports a bus error by raising one.
"""

import ctypes
import sys
from ctypes import POINTER, c_bool, c_char_p, c_double, c_int, c_uint, c_uint8, c_uint32
from typing import Any, Callable, NoReturn

from segsim import _mcu, _script

#: For a setting or a value that the driver does not offer.
UNSUPPORTED = object()

_C_UNSUPPORTED = -2**31
_BUS_ERROR = -1


def _callback(*arguments: Any) -> Any:
    return ctypes.CFUNCTYPE(c_int, *arguments)


_MEMBERS: dict[str, Any] = {
    "init": _callback(),
    "set_pixel": _callback(c_uint, c_uint, c_bool),
    "clear": _callback(),
    "flush": _callback(),
    "set_display": _callback(c_bool),
    "set_blink": _callback(c_uint),
    "set_contrast": _callback(c_int),
    "set_drive": _callback(c_uint, c_uint),
    "read_pixel": _callback(c_uint, c_uint, POINTER(c_bool)),
    "set_watchdog": _callback(c_uint),
    "feed_watchdog": _callback(),
    "reports_errors": c_bool,
    "has_pixel": ctypes.CFUNCTYPE(c_bool, c_uint, c_uint),
    "faintest": c_int,
    "strongest": c_int,
    "min_vdd": c_double,
    "max_vdd": c_double,
    "packages": c_char_p,
    "min_pin_ns": c_uint32,
    "max_pin_ns": c_uint32,
    "print_text": _callback(c_char_p),
    "print_number": _callback(c_double, c_uint),
    "set_icon": _callback(c_char_p, c_bool),
    "write_ram": _callback(c_uint, c_uint8),
    "first_digit": c_uint,
    "digit_count": c_uint,
}


class _Driver(ctypes.Structure):
    _fields_ = list(_MEMBERS.items())


def _is_bus_error(error: BaseException) -> bool:
    # CircuitPython has other exceptions for a missing chip, and for a line that is held low.
    return isinstance(error, OSError) or str(error).startswith(("No I2C device", "No pull up"))


def _call(name: str, function: Callable[..., Any], arguments: tuple[Any, ...]) -> int:
    if name == "has_pixel":
        return bool(function(*arguments))
    if name == "read_pixel":
        com, seg, on = arguments
        result = function(com, seg)
        on[0] = bool(result)
    else:
        result = function(*(each.decode() if isinstance(each, bytes) else each
                            for each in arguments))
    return _C_UNSUPPORTED if result is UNSUPPORTED else 0


def _wrap(name: str, function: Callable[..., Any]) -> Callable[..., int]:
    def call_from_c(*arguments: Any) -> int:
        # No exception can cross the C frames between here and the script.
        try:
            return _call(name, function, arguments)
        except BaseException as error:
            if not _is_bus_error(error):
                _script._fail(error, sys.argv[0])
            return _BUS_ERROR

    return call_from_c


def serve(**members: Any) -> NoReturn:
    """Makes the calls that the suite asks for, and ends the program when it is done."""
    driver = _Driver()
    for name, value in members.items():
        if name not in _MEMBERS:
            raise TypeError(f"an adapter has no {name!r}; it may have {', '.join(_MEMBERS)}")
        if callable(value):
            value = _MEMBERS[name](_wrap(name, value))
        if value is not None:
            setattr(driver, name, value.encode() if isinstance(value, str) else value)
    sys.exit(_mcu.library.segsim_conform_sized(_mcu.chip(), ctypes.byref(driver),
                                               ctypes.c_size_t(ctypes.sizeof(driver))))
