"""The C functions of segsim.h and hosts/mcu/mcu.h."""

import ctypes
import os
from ctypes import (POINTER, c_bool, c_char, c_char_p, c_double, c_int, c_int64, c_size_t, c_uint,
                    c_uint8, c_uint32, c_uint64, c_void_p)

NO_PIN = -1
PIN_COUNT = 256
NAME_BYTES = 32
CHIP_PINS = ("scl", "sda", "cs", "wr", "rd", "data", "irq")
LOW, HIGH, RELEASE = range(3)
I2C_OK, I2C_ADDRESS_NACK, I2C_DATA_NACK, I2C_INVALID = range(4)

# Times are in picoseconds.
NS = 1000
US = 1000 * NS
MS = 1000 * US
S = 1000 * MS
NEVER = 2**63 - 1


class Options(ctypes.Structure):
    _fields_ = [("panel", c_char_p), ("package", c_char_p), ("vdd", c_double), ("vlcd", c_double),
                ("oscillator", c_double), ("seed", c_uint64), ("pin_ns", c_uint32),
                ("i2c_hz", c_uint32), ("oscin_hz", c_uint32), ("settled", c_bool),
                ("host_volts", c_double), ("pullup", c_double), ("capacitance", c_double),
                ("devices", c_char_p), ("sa0", c_uint32), ("subaddress", c_uint32)]


class Finding(ctypes.Structure):
    _fields_ = [("rule", c_char_p), ("message", c_char_p), ("hint", c_char_p),
                ("severity", c_int), ("count", c_uint64), ("time_ns", c_uint64)]


class McuOptions(ctypes.Structure):
    _fields_ = [("name", c_char_p), ("hertz", c_uint32), ("pin_time", c_int64)]


PinNumber = ctypes.PYFUNCTYPE(c_int, c_char_p)
PinName = ctypes.PYFUNCTYPE(None, c_uint, POINTER(c_char))


class McuPinNames(ctypes.Structure):
    _fields_ = [("number", PinNumber), ("name", PinName), ("advice", c_char_p), ("scl", c_int),
                ("sda", c_int)]


class McuI2c(ctypes.Structure):
    _fields_ = [("scl", c_int), ("sda", c_int), ("hertz", c_uint32), ("hint", c_char_p),
                ("done_at", c_int64), ("awaits_address", c_bool)]


class McuSpi(ctypes.Structure):
    _fields_ = [("sck", c_int), ("mosi", c_int), ("miso", c_int), ("half_period", c_int64),
                ("idles_high", c_bool), ("samples_late", c_bool), ("lsb_first", c_bool),
                ("hint", c_char_p), ("done_at", c_int64), ("received", c_uint32),
                ("sending", c_uint32), ("bits", c_uint), ("phase", c_uint)]


_I2c = POINTER(McuI2c)
_Spi = POINTER(McuSpi)

# Each function's result, then its arguments.
_FUNCTIONS: "dict[str, tuple[object, ...]]" = {
    "open_sized": (c_void_p, c_char_p, POINTER(Options), c_size_t),
    "error": (c_char_p,),
    "close": (None, c_void_p),
    "set_vdd": (None, c_void_p, c_double),
    "set_fault": (None, c_void_p, c_int, c_uint32),
    "display_on": (c_bool, c_void_p),
    "pixel": (c_int, c_void_p, c_uint, c_uint),
    "segment": (c_int, c_void_p, c_char_p),
    "text": (c_char_p, c_void_p),
    "ram": (c_int, c_void_p, c_uint),
    "passed": (c_bool, c_void_p),
    "finding": (POINTER(Finding), c_void_p, c_size_t),
    "count": (c_int64, c_void_p, c_char_p),
    "bridge_opened": (None, c_void_p, c_char_p),
    "mcu_open": (McuOptions, c_int),
    "mcu_use": (McuOptions, c_void_p),
    "mcu_chip": (c_void_p,),
    "mcu_connect": (None, POINTER(McuPinNames)),
    "mcu_wire": (None, c_int, c_uint),
    "mcu_pin_on": (c_int, c_int),
    "mcu_remark": (None, c_char_p),
    "mcu_hint": (None, c_char_p),
    "mcu_crash": (None, c_char_p),
    "mcu_give_up": (None, c_char_p),
    "mcu_now": (c_int64,),
    "mcu_pass": (None, c_int64),
    "mcu_pass_until": (None, c_int64),
    "mcu_doubt": (None, c_int64),
    "mcu_saw_timer": (None,),
    "mcu_drive": (None, c_uint, c_int),
    "mcu_pull": (None, c_uint, c_bool),
    "mcu_read": (c_bool, c_uint),
    "mcu_peek": (c_bool, c_uint, POINTER(c_int64)),
    "mcu_i2c": (c_int, _I2c, c_uint, c_char_p, c_char_p, c_size_t, c_bool),
    "mcu_i2c_start": (None, _I2c),
    "mcu_i2c_write": (c_bool, _I2c, c_uint8),
    "mcu_i2c_read": (c_uint8, _I2c, c_bool),
    "mcu_i2c_stop": (None, _I2c),
    "mcu_spi_idle": (None, _Spi),
    "mcu_spi": (c_uint32, _Spi, c_uint32, c_uint),
    "mcu_print": (None, c_char_p, c_size_t),
}


def _load() -> ctypes.PyDLL:
    package = os.path.dirname(os.path.abspath(__file__))
    path = os.path.join(os.path.dirname(os.path.dirname(package)), "libsegsim-bridge.so")
    if not os.path.exists(path):
        raise ImportError(f"{path} is missing; import segsim from build/support/python, or from "
                          "lib/segsim/python under the installed prefix")
    # A PyDLL keeps the interpreter's lock, so only one thread is ever inside.
    loaded = ctypes.PyDLL(path)
    for name, (result, *arguments) in _FUNCTIONS.items():
        function = getattr(loaded, "segsim_" + name)
        function.restype = result
        function.argtypes = arguments
    return loaded


library = _load()


def as_format(text: str) -> bytes:
    """For the functions that take printf's arguments."""
    return text.replace("%", "%%").encode(errors="replace")
