"""Linux's `smbus`, with what `smbus2` adds. Every bus number reaches the chip, at 100 kHz."""

from __future__ import annotations

import errno
from typing import Iterable, Iterator

from .. import _mcu, _pins
from .._boards import LINUX

_LONGEST_BLOCK = 32


class i2c_msg:
    def __init__(self, addr: int, flags: int, buf: bytes) -> None:
        self.addr, self.flags, self.buf, self.len = addr, flags, buf, len(buf)

    @staticmethod
    def write(address: int, buf: Iterable[int] | str) -> i2c_msg:
        return i2c_msg(address, 0, buf.encode("latin-1") if isinstance(buf, str) else bytes(buf))

    @staticmethod
    def read(address: int, length: int) -> i2c_msg:
        return i2c_msg(address, 1, bytes(length))

    def __iter__(self) -> Iterator[int]:
        return iter(self.buf)

    def __len__(self) -> int:
        return self.len

    def __bytes__(self) -> bytes:
        return self.buf


def _block(values: Iterable[int]) -> list[int]:
    block = list(values)
    if len(block) > _LONGEST_BLOCK:
        raise ValueError(f"Data length cannot exceed {_LONGEST_BLOCK} bytes")
    return block


class SMBus:
    def __init__(self, bus: int | str | None = None, force: bool = False) -> None:
        _mcu.become(LINUX)
        self._bus = _pins.I2c(None, None, 100000, "", lambda *refusal: _pins.os_error(errno.EREMOTEIO))

    def __enter__(self) -> SMBus:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def open(self, bus: int | str) -> None:
        """It is always open."""

    def close(self) -> None:
        """It holds nothing."""

    def _write(self, address: int, *values: int) -> None:
        self._bus.write(address, bytes(value & 0xFF for value in values))

    def _read(self, address: int, register: int, count: int) -> bytes:
        self._bus.write(address, bytes([register & 0xFF]), stop=False)
        return self._bus.read(address, count)

    def write_quick(self, i2c_addr: int, force: object = None) -> None:
        self._write(i2c_addr)

    def write_byte(self, i2c_addr: int, value: int, force: object = None) -> None:
        self._write(i2c_addr, value)

    def write_byte_data(self, i2c_addr: int, register: int, value: int,
                        force: object = None) -> None:
        self._write(i2c_addr, register, value)

    def write_word_data(self, i2c_addr: int, register: int, value: int,
                        force: object = None) -> None:
        self._write(i2c_addr, register, value, value >> 8)

    def write_block_data(self, i2c_addr: int, register: int, data: Iterable[int],
                         force: object = None) -> None:
        block = _block(data)
        self._write(i2c_addr, register, len(block), *block)

    def write_i2c_block_data(self, i2c_addr: int, register: int, data: Iterable[int],
                             force: object = None) -> None:
        self._write(i2c_addr, register, *_block(data))

    def read_byte(self, i2c_addr: int, force: object = None) -> int:
        return self._bus.read(i2c_addr, 1)[0]

    def read_byte_data(self, i2c_addr: int, register: int, force: object = None) -> int:
        return self._read(i2c_addr, register, 1)[0]

    def read_word_data(self, i2c_addr: int, register: int, force: object = None) -> int:
        return int.from_bytes(self._read(i2c_addr, register, 2), "little")

    def read_i2c_block_data(self, i2c_addr: int, register: int, length: int = 32,
                            force: object = None) -> list[int]:
        return list(self._read(i2c_addr, register, len(_block(bytes(length)))))

    def i2c_rdwr(self, *messages: i2c_msg) -> None:
        for count, message in enumerate(messages, 1):
            if message.flags:
                message.buf = self._bus.read(message.addr, message.len, count == len(messages))
            else:
                self._bus.write(message.addr, message.buf, count == len(messages))
