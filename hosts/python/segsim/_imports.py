"""Serves the boards' modules under their own names."""

from __future__ import annotations

import __future__

import builtins
import codecs
import importlib
import importlib.util
import os
import sys
from importlib.machinery import FileFinder, ModuleSpec, PathFinder, SourceFileLoader
from types import CodeType, ModuleType
from typing import Any

from . import _bytearray, _mcu
from ._boards import CIRCUITPYTHON, LINUX, MICROPYTHON
from .platforms import micropython

# Each one's file in platforms/, and the platform that importing it speaks for.
_OURS = {
    "machine": ("machine", MICROPYTHON),
    "umachine": ("machine", MICROPYTHON),
    "pyb": ("pyb", MICROPYTHON),
    "micropython": ("micropython", ""),
    "board": ("board", CIRCUITPYTHON),
    "busio": ("busio", CIRCUITPYTHON),
    "bitbangio": ("bitbangio", CIRCUITPYTHON),
    "digitalio": ("digitalio", CIRCUITPYTHON),
    "microcontroller": ("microcontroller", CIRCUITPYTHON),
    "rtc": ("rtc", CIRCUITPYTHON),
    "supervisor": ("supervisor", CIRCUITPYTHON),
    "adafruit_bus_device.i2c_device": ("bus_device", CIRCUITPYTHON),
    "adafruit_bus_device.spi_device": ("bus_device", CIRCUITPYTHON),
    "RPi.GPIO": ("gpio", LINUX),
    "spidev": ("spidev", LINUX),
    "smbus": ("smbus", LINUX),
    "smbus2": ("smbus", LINUX),
}
_PACKAGES = ("adafruit_bus_device", "RPi")
_STANDARD = ("array asyncio binascii collections errno hashlib heapq io json os platform random re "
             "select socket struct sys time").split()

# The script's own folders. A module there comes before ours.
_own_folders: list[str] = []


class _Finder:
    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        is_known = name in _OURS or name in _PACKAGES or (name[0] == "u" and name[1:] in _STANDARD)
        own = PathFinder.find_spec(name, _own_folders) if is_known and "." not in name else None
        if not is_known or (own and own.origin and name not in _PACKAGES):
            return None
        loader: Any = self
        return ModuleSpec(name, loader, is_package=name in _PACKAGES)

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        name = module.__name__
        if name in _OURS:
            file, flavour = _OURS[name]
            sys.modules[name] = importlib.import_module(".platforms." + file, __package__)
            if flavour:
                _mcu.become(flavour)
        elif name not in _PACKAGES:
            sys.modules[name] = importlib.import_module(name[1:])
            _mcu.become(MICROPYTHON)


def install() -> None:
    sys.meta_path.insert(0, _Finder())
    # MicroPython's compiler knows these with no import.
    vars(builtins).update(const=micropython.const, micropython=micropython)


def _decode(source: bytes) -> str:
    """A board does not mind what encoding a comment is in."""
    if source.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return source.decode("utf-16")
    try:
        return importlib.util.decode_source(source)
    except (SyntaxError, UnicodeDecodeError):
        return source.decode("latin-1")


def prepare_module(module: ModuleType) -> None:
    if _mcu.runs(MICROPYTHON) or not _mcu.state.is_board_chosen:
        vars(module).setdefault("bytearray", _bytearray.bytearray)


def compile_firmware(source: bytes, path: str) -> CodeType:
    """A board never evaluates an annotation, so scripts leave out the imports for them."""
    code: CodeType = compile(_decode(source), path, "exec", __future__.annotations.compiler_flag, True)
    return code


class _Loader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        prepare_module(module)
        super().exec_module(module)

    def get_code(self, fullname: str) -> CodeType:
        return compile_firmware(self.get_data(self.path), self.path)


def add_own_folders(folders: list[str]) -> None:
    """Whatever is not installed is firmware, wherever the script looks for it. So no __pycache__ is
    left among the user's files."""
    installed = (sys.base_prefix + "/lib", os.path.dirname(__file__))

    def hook(folder: str) -> FileFinder:
        if "-packages" in folder or folder.startswith(installed) or not os.path.isdir(folder):
            raise ImportError
        return FileFinder(folder, (_Loader, [".py"]),
                          (importlib.machinery.ExtensionFileLoader,
                           importlib.machinery.EXTENSION_SUFFIXES))

    _own_folders.extend(folders)
    sys.path[:0] = folders
    sys.path_hooks.insert(0, hook)
    sys.path_importer_cache.clear()
