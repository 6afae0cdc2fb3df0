"""MicroPython's `machine`."""

from __future__ import annotations

import errno
from typing import Any, Callable, Iterable

from .. import _clock, _library, _mcu, _pins
from .._boards import MICROPYTHON
from .._library import MS, NEVER, S


def _is_on(*boards: str) -> bool:
    return _mcu.state.board_name in boards


class Pin:
    IN, OUT, OPEN_DRAIN, ALT = range(4)
    OUT_PP, OUT_OD = OUT, OPEN_DRAIN
    PULL_NONE, PULL_UP, PULL_DOWN = range(3)
    IRQ_FALLING, IRQ_RISING = 4, 8
    DRIVE_0, DRIVE_1, DRIVE_2, DRIVE_3 = range(4)

    class _Names:
        def __getattr__(self, name: str) -> Pin:
            return Pin(name)

    board = cpu = _Names()

    def __init__(self, id: object, *arguments: Any, **keywords: Any) -> None:
        _mcu.become(MICROPYTHON)
        self._gpio: _pins.Gpio = id._gpio if isinstance(id, Pin) else _pins.gpio(id)
        self.init(*arguments, **keywords)

    def init(self, mode: int | None = -1, pull: int | None = -1, value: object = None,
             **others: object) -> None:
        _mcu.spend()
        if value is None and mode == Pin.OPEN_DRAIN and _is_on("micropython", "rp2040"):
            value = 1
        if value is not None:
            self._gpio.write(value)
        if pull != -1:
            self._gpio.pull(pull == Pin.PULL_UP)
        if mode is not None and mode != -1:
            self._gpio.configure(mode in (Pin.OUT, Pin.OPEN_DRAIN), mode == Pin.OPEN_DRAIN)

    def value(self, level: object = ...) -> int | None:
        if level is ...:
            return int(self._gpio.read())
        _mcu.spend()
        self._gpio.write(level)
        return None

    __call__ = value

    def on(self) -> None:
        self.value(1)

    def off(self) -> None:
        self.value(0)

    high, low = on, off

    def toggle(self) -> None:
        self.value(not self._gpio.latch)

    def irq(self, handler: Callable[[Pin], object] | None = None, trigger: int = 12,
            **others: object) -> None:
        def on_edge(level: bool) -> None:
            if handler and trigger & (Pin.IRQ_RISING if level else Pin.IRQ_FALLING):
                handler(self)

        _mcu.spend()
        self._gpio.watch(on_edge if handler else None)

    def __repr__(self) -> str:
        return f"Pin({self._gpio.name})"


def _gpio(pin: object) -> _pins.Gpio | None:
    return None if pin is None else Pin(pin)._gpio


class I2C:
    """ASSUMED: it runs at the rate asked for, although SoftI2C is slower on a real board."""

    def __init__(self, id: object = 0, *arguments: Any, **keywords: Any) -> None:
        _mcu.become(MICROPYTHON)
        self._is_soft = isinstance(id, Pin) or id == -1 or _is_on("esp8266")
        self._pins: list[object] = [None, None]
        if isinstance(id, Pin):
            arguments = (id, *arguments)
        elif len(arguments) == 1 and isinstance(arguments[0], int):
            keywords["freq"], arguments = arguments[0], ()
        self.init(*arguments, **keywords)

    def init(self, scl: object = None, sda: object = None, freq: int = 400000,
             **others: object) -> None:
        cause = errno.EIO if _is_on("rp2040") and not self._is_soft else errno.ENODEV
        self._pins = [old if new is None else new for old, new in zip(self._pins, (scl, sda))]
        self._bus = _pins.I2c(_gpio(self._pins[0]), _gpio(self._pins[1]), freq,
                              "Ask for a slower clock, as in I2C(..., freq=100000).",
                              lambda address, status: OSError(cause, errno.errorcode[cause]))

    def deinit(self) -> None:
        """Its pins are released already."""

    def scan(self) -> list[int]:
        return self._bus.scan()

    def writeto(self, addr: int, buf: Any, stop: bool = True) -> int:
        """Only the ESP32's controller raises an error for a refused byte of data. With no port named
        that is assumed, since a driver that counts on it may be right."""
        data = _pins.as_bytes(buf)
        if self._is_soft or not _is_on("micropython", "esp32"):
            return self._bus.write_until_refused(addr, data, stop)
        self._bus.write(addr, data, stop)
        return len(data)

    def writevto(self, addr: int, vector: Iterable[Any], stop: bool = True) -> int:
        return self.writeto(addr, b"".join(map(_pins.as_bytes, vector)), stop)

    def readfrom(self, addr: int, nbytes: int, stop: bool = True) -> bytes:
        return self._bus.read(addr, nbytes, stop)

    def readfrom_into(self, addr: int, buf: Any, stop: bool = True) -> None:
        _pins.fill(buf, self.readfrom(addr, memoryview(buf).nbytes, stop))

    @staticmethod
    def _inner_address(memaddr: int, addrsize: int) -> bytes:
        return (memaddr % (1 << addrsize)).to_bytes(addrsize // 8, "big")

    def writeto_mem(self, addr: int, memaddr: int, buf: Any, *, addrsize: int = 8) -> None:
        self.writevto(addr, (self._inner_address(memaddr, addrsize), buf))

    def readfrom_mem(self, addr: int, memaddr: int, nbytes: int, *, addrsize: int = 8) -> bytes:
        inner = self._inner_address(memaddr, addrsize)
        is_heard = self.writeto(addr, inner, False) == len(inner)
        return self.readfrom(addr, nbytes) if is_heard else bytes(nbytes)

    def readfrom_mem_into(self, addr: int, memaddr: int, buf: Any, *, addrsize: int = 8) -> None:
        _pins.fill(buf, self.readfrom_mem(addr, memaddr, memoryview(buf).nbytes, addrsize=addrsize))

    def start(self) -> None:
        _mcu.spend()
        self._bus.piece("start")

    def stop(self) -> None:
        _mcu.spend()
        self._bus.piece("stop")

    def write(self, buf: Any) -> int:
        _mcu.spend()
        data = _pins.as_bytes(buf)
        return next((i for i, byte in enumerate(data) if not self._bus.piece("write", byte)),
                    len(data))

    def readinto(self, buf: Any, nack: bool = True) -> None:
        _mcu.spend()
        count = memoryview(buf).nbytes
        _pins.fill(buf, bytes(self._bus.piece("read", i + 1 < count or not nack)
                              for i in range(count)))


class SoftI2C(I2C):
    def __init__(self, scl: object, sda: object, **keywords: Any) -> None:
        super().__init__(-1, scl, sda, **keywords)


# SCK, MOSI and MISO, for a script that names none.
_SPI_PINS: dict[str, dict[object, tuple[object, object, object]]] = {
    "micropython": {0: (18, 19, 16), 1: (10, 11, 8), 2: (18, 23, 19)},
    "rp2040": {0: (18, 19, 16), 1: (10, 11, 8)},
    "pyboard": {1: ("X6", "X8", "X7"), 2: ("Y6", "Y8", "Y7")},
    "esp32": {1: (14, 13, 12), 2: (18, 23, 19)},
    "esp8266": {1: (14, 13, 12)},
}


class SPI:
    MSB, LSB = range(2)

    def __init__(self, id: object, baudrate: int | None = None, **keywords: Any) -> None:
        _mcu.become(MICROPYTHON)
        usual = _SPI_PINS.get(_mcu.state.board_name, {}).get(id, (None, None, None))
        self._settings: dict[str, Any] = dict(zip(("sck", "mosi", "miso"), usual), polarity=0,
                                              phase=0, bits=8, firstbit=SPI.MSB)
        self._lacks_lsb = _is_on("rp2040") and id != -1
        self.init(baudrate or (500000 if _is_on("esp32", "pyboard") else 1000000), **keywords)

    def init(self, baudrate: int | None = None, **keywords: Any) -> None:
        settings = self._settings
        settings.update(keywords, baudrate=baudrate or settings["baudrate"])
        if settings["firstbit"] == SPI.LSB and self._lacks_lsb:
            raise NotImplementedError("LSB")
        clock = _gpio(settings["sck"])
        if not clock:
            raise ValueError("this SPI has no pins of its own; give sck and mosi")
        self._bus = _pins.Spi(clock, _gpio(settings["mosi"]), _gpio(settings["miso"]),
                              "SPI makes this clock. Ask for less, as in baudrate=100000.")
        self._bus.bits = settings["bits"]
        self._bus.configure(settings["baudrate"], settings["polarity"], settings["phase"],
                            settings["firstbit"] == SPI.LSB)

    def deinit(self) -> None:
        """Its pins keep their levels."""

    def write(self, buf: Any) -> None:
        self._bus.exchange(_pins.as_bytes(buf))

    def read(self, nbytes: int, write: int = 0) -> bytes:
        return self._bus.exchange([write] * nbytes)

    def readinto(self, buf: Any, write: int = 0) -> None:
        _pins.fill(buf, self.read(memoryview(buf).nbytes, write))

    def write_readinto(self, write_buf: Any, read_buf: Any) -> None:
        _pins.fill(read_buf, self._bus.exchange(_pins.as_bytes(write_buf)))


class SoftSPI(SPI):
    def __init__(self, baudrate: int = 500000, **keywords: Any) -> None:
        super().__init__(-1, baudrate, **keywords)


class Timer:
    ONE_SHOT, PERIODIC = range(2)
    _alarm: _mcu.Alarm

    def __new__(cls, id: Any = -1, *arguments: Any, **keywords: Any) -> Timer:
        """A numbered one is the same timer each time."""
        new = super().__new__(cls)
        new._alarm = _mcu.Alarm(new._ring)
        return _mcu.kept((cls, id), lambda: new) if cls is Timer and id >= 0 else new

    def __init__(self, id: int = -1, **keywords: Any) -> None:
        _mcu.become(MICROPYTHON)
        if keywords:
            self.init(**keywords)

    def init(self, *, mode: int = 1, freq: float = -1, period: int = 0xFFFFFFFF,
             tick_hz: int = 1000, callback: Callable[[Timer], object] | None = None,
             **others: object) -> None:
        _mcu.spend()
        self._mode, self._callback = mode, callback
        self._period = max(round(S / freq if freq > 0 else period * S / tick_hz), _library.US)
        self._due = _mcu.now() + self._period
        self._alarm.set(min(self._due, NEVER) if callback else NEVER)

    def deinit(self) -> None:
        self._alarm.set(NEVER)

    def _ring(self) -> None:
        self._due = max(self._due, _mcu.now() - self._period) + self._period
        self._alarm.set(self._due if self._mode == Timer.PERIODIC else NEVER)
        if self._callback:
            self._callback(self)


class RTC:
    def datetime(self, date: tuple[int, ...] | None = None) -> tuple[int, ...] | None:
        if date:
            _clock.set_date(tuple(date[:3]) + tuple(date[4:7]))
            return None
        fields = _clock.date_fields()
        return (*fields[:3], fields.tm_wday, *fields[3:6], 0)


class ADC:
    """Always reads the middle of its range."""

    ATTN_0DB, ATTN_2_5DB, ATTN_6DB, ATTN_11DB = range(4)

    def __init__(self, pin: object, **others: object) -> None:
        _mcu.become(MICROPYTHON)

    def atten(self, attenuation: int) -> None:
        """The reading stays the same."""

    def read_u16(self) -> int:
        _mcu.poll()
        return 0x8000

    def read(self) -> int:
        return self.read_u16() >> 4


class PWM:
    """Keeps its settings, and moves no pin: this is for a backlight."""

    def __init__(self, pin: object, **settings: int) -> None:
        self._settings = settings

    def __getattr__(self, name: str) -> Callable[..., int]:
        if name not in ("freq", "duty", "duty_u16", "duty_ns", "deinit"):
            raise AttributeError(name)

        def setting(value: int | None = None) -> int:
            _mcu.spend()
            self._settings[name] = self._settings.get(name, 0) if value is None else value
            return self._settings[name]

        return setting


def freq(hertz: int | None = None) -> int:
    """Changing it leaves the cost of a call as it was."""
    return hertz or 125000000


def idle() -> None:
    _mcu.sleep(MS)


def lightsleep(time_ms: int | None = None) -> None:
    if time_ms is None:
        _mcu.idle_for_ever()
    else:
        _mcu.sleep(time_ms * MS)


def reset() -> None:
    _mcu.remark("the script reset the board, which segsim does not start again")
    _mcu.state.alarms.clear()
    _mcu.idle_for_ever()
    raise SystemExit


def deepsleep(time_ms: int | None = None) -> None:
    reset()


def disable_irq() -> bool:
    was_masked, _mcu.state.is_masked = _mcu.state.is_masked, True
    return not was_masked


def enable_irq(state: bool = True) -> None:
    _mcu.state.is_masked = not state


def unique_id() -> bytes:
    return b"segsim"
