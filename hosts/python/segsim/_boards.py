"""What Python costs on each board.

ASSUMED: these are round estimates for an interpreter at its quickest, and the slow bound is twice
as long. --pin-time replaces them."""

from typing import NamedTuple

from ._library import MS, NS, US

MICROPYTHON, CIRCUITPYTHON, LINUX = "MicroPython", "CircuitPython", "Linux"


class Board(NamedTuple):
    flavour: str
    call: int  # a call that moves or reads a pin, or starts a transfer
    line: int  # any line of the script
    oversleep: int = 0  # what a sleep takes beyond the time asked for
    sleep_grain: int = 1  # time.sleep() takes a whole number of these


_MICROPYTHON = Board(MICROPYTHON, 2500 * NS, US, sleep_grain=MS)

BOARDS = {
    "micropython": _MICROPYTHON,  # no port is named
    "rp2040": _MICROPYTHON,
    "pyboard": _MICROPYTHON,
    "esp32": _MICROPYTHON,
    "esp8266": Board(MICROPYTHON, 20 * US, 5 * US, sleep_grain=MS),
    "circuitpython": Board(CIRCUITPYTHON, 4 * US, 1500 * NS, sleep_grain=MS),
    "pi1": Board(LINUX, 5 * US, 1500 * NS, oversleep=100 * US),
    "pi3": Board(LINUX, 1200 * NS, 300 * NS, oversleep=70 * US),
    "pi4": Board(LINUX, 500 * NS, 100 * NS, oversleep=55 * US),
}

OTHER_NAMES = {"pico": "rp2040", "pi": "pi4", "pizero": "pi1"}
USUAL = {MICROPYTHON: "micropython", CIRCUITPYTHON: "circuitpython", LINUX: "pi4"}


def known_as(name: str) -> str:
    key = OTHER_NAMES.get(name.lower(), name.lower())
    if key not in BOARDS:
        raise ValueError(f'Python runs as one of {", ".join(BOARDS)}, not "{name}"')
    return key
