"""The i2c-dev interface against an AiP16C22. The errors are those of drivers/i2c/i2c-dev.c and
Documentation/i2c/fault-codes.rst in Linux."""

import errno
import os
import stat
import subprocess
import sys
from collections.abc import Callable
from fcntl import ioctl
from typing import Any

from smbus2 import I2cFunc, SMBus, i2c_msg

CHIP = 0x3F
I2C_SLAVE, I2C_TENBIT, I2C_RDWR = 0x0703, 0x0704, 0x0707


def refused(code: int, call: Callable[..., object], *arguments: Any) -> None:
    try:
        call(*arguments)
    except OSError as error:
        assert error.errno == code, error
    else:
        raise AssertionError(f"{call} succeeded")


def smbus() -> None:
    bus = SMBus(1)
    assert bus.funcs & I2cFunc.I2C and not bus.funcs & I2cFunc.SMBUS_READ_BLOCK_DATA
    bus.write_quick(CHIP)
    bus.write_word_data(CHIP, 0, 0x1234)
    bus.write_block_data(CHIP, 2, [7, 8])
    assert bus.read_i2c_block_data(CHIP, 0, 5) == [0x34, 0x12, 2, 7, 8]
    assert bus.read_word_data(CHIP, 3) == 0x0807
    bus.write_byte(CHIP, 1)
    assert bus.read_byte(CHIP) == 0x12
    refused(errno.ENXIO, bus.write_quick, CHIP - 1)
    refused(errno.EOPNOTSUPP, bus.read_block_data, CHIP, 0)
    refused(errno.EINVAL, bus.i2c_rdwr, *[i2c_msg.write(CHIP, [0])] * 43)
    refused(errno.EINVAL, bus.i2c_rdwr, i2c_msg.read(CHIP, 8193))
    bus.i2c_rdwr(*[i2c_msg.write(CHIP, [0])] * 42)

    # The chip stores the PEC as data, so the polynomial's own check applies: with it, the
    # remainder is zero.
    bus.pec = 1
    bus.write_byte_data(CHIP, 0, 0x55)
    refused(errno.EBADMSG, bus.read_byte_data, CHIP, 0)
    bus.pec = 0
    remainder = int.from_bytes(bytes([CHIP << 1, 0, 0x55, bus.read_byte_data(CHIP, 1)]), "big")
    while remainder >> 8:
        remainder ^= 0x107 << remainder.bit_length() - 9
    assert remainder == 0


def descriptors() -> None:
    assert stat.S_ISCHR(os.stat("/dev/i2c-1").st_mode) and os.access("/dev/i2c/1", os.W_OK)
    file = os.open("i2c-1", os.O_RDWR, dir_fd=os.open("/dev", os.O_RDONLY))
    refused(errno.ENXIO, os.write, file, b"\0")
    refused(errno.EINVAL, ioctl, file, I2C_SLAVE, 0x80)
    refused(errno.EFAULT, ioctl, file, I2C_RDWR, 0)
    refused(errno.ENOTTY, ioctl, file, 0x0710, 0)
    ioctl(os.dup(file), I2C_SLAVE, CHIP)
    assert os.writev(file, [b"\x00\xa1", b"\x01\xb2"]) == 4
    if os.fork() == 0:
        os._exit(os.write(file, b"\x02\xc3"))
    assert os.waitstatus_to_exitcode(os.wait()[1]) == 2
    subprocess.run([sys.executable, "-c", r"import os; os.write(1, b'\x03\xd4')"], stdout=file)
    os.write(file, b"\0")
    assert os.read(file, 4) == b"\xa1\xb2\xc3\xd4"
    assert len(os.read(file, 9000)) == 8192
    refused(errno.EBADF, os.write, os.open("/dev/i2c/1", os.O_RDONLY), b"\0")
    ioctl(file, I2C_TENBIT, 1)
    ioctl(file, I2C_SLAVE, 0x3FF)
    refused(errno.EAFNOSUPPORT, os.write, file, b"\0")
    os.closerange(3, 100)
    SMBus(1).write_quick(CHIP)


def crowd() -> None:
    """No process may move the pointer between another's write and its read."""
    bus = SMBus(1)
    bus.write_i2c_block_data(CHIP, 0, [0, 11, 22, 33])
    for cell in range(4):
        if os.fork() == 0:
            os._exit(any(bus.read_byte_data(CHIP, cell) != 11 * cell for _ in range(100)))
    assert [os.wait()[1] for _ in range(4)] == [0] * 4


globals()[sys.argv[1]]()
