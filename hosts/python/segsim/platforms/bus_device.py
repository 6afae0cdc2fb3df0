"""CircuitPython's `adafruit_bus_device.i2c_device` and `spi_device`."""

from __future__ import annotations

from typing import Any

from . import busio, digitalio


class I2CDevice:
    def __init__(self, i2c: busio.I2C, device_address: int, probe: bool = True) -> None:
        self.i2c, self.device_address = i2c, device_address
        if probe:
            with self:
                if not i2c.probe(device_address):
                    raise ValueError(f"No I2C device at address: {device_address:#x}")

    def __enter__(self) -> I2CDevice:
        while not self.i2c.try_lock():
            pass
        return self

    def __exit__(self, *exception: object) -> None:
        self.i2c.unlock()

    def write(self, buffer: Any, *, start: int = 0, end: int | None = None) -> None:
        self.i2c.writeto(self.device_address, buffer, start=start, end=end)

    def readinto(self, buffer: Any, *, start: int = 0, end: int | None = None) -> None:
        self.i2c.readfrom_into(self.device_address, buffer, start=start, end=end)

    def write_then_readinto(self, out_buffer: Any, in_buffer: Any, **slices: Any) -> None:
        self.i2c.writeto_then_readfrom(self.device_address, out_buffer, in_buffer, **slices)


class SPIDevice:
    def __init__(self, spi: busio.SPI, chip_select: digitalio.DigitalInOut | None = None, *,
                 cs_active_value: bool = False, baudrate: int = 100000, polarity: int = 0,
                 phase: int = 0, extra_clocks: int = 0) -> None:
        self.spi, self.chip_select, self.cs_active_value = spi, chip_select, cs_active_value
        self.baudrate, self.polarity, self.phase = baudrate, polarity, phase
        self.extra_clocks = extra_clocks
        if chip_select:
            chip_select.switch_to_output(not cs_active_value)

    def __enter__(self) -> busio.SPI:
        while not self.spi.try_lock():
            pass
        self.spi.configure(baudrate=self.baudrate, polarity=self.polarity, phase=self.phase)
        if self.chip_select:
            self.chip_select.value = self.cs_active_value
        return self.spi

    def __exit__(self, *exception: object) -> None:
        if self.chip_select:
            self.chip_select.value = not self.cs_active_value
        self.spi.write(b"\xff" * -(-self.extra_clocks // 8))
        self.spi.unlock()
