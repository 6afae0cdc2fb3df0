"""The boards' modules, where a guess would go wrong. Each test names the source that it follows."""

import errno
import time

import segsim

import pytest

ADDRESS = 0x3F


@pytest.mark.parametrize("hertz", [100000, 400000])
def test_micropython_counts_the_bytes_that_were_acknowledged(hertz):
    """extmod/machine_i2c.c. The chip counts the address as a byte."""
    from machine import Pin, SoftI2C
    with segsim.open("aip16c22") as lcd:
        bus = SoftI2C(Pin(1), Pin(0), freq=hertz)
        for acknowledged in range(20):
            lcd.set_fault("nack", acknowledged + 1)
            assert bus.writeto(ADDRESS, bytes(20)) == acknowledged
        assert bus.writeto(ADDRESS, bytes(20)) == 20


@pytest.mark.parametrize("mcu, after, cause", [("rp2040", 0, errno.EIO), ("pyboard", 0, errno.ENODEV),
                                               ("esp32", 1, errno.ENODEV)])
def test_each_port_has_its_error_for_a_nack(mcu, after, cause):
    """ports/*/machine_i2c.c, and ports/stm32/i2c.c."""
    from machine import I2C
    with segsim.open("aip16c22", mcu=mcu) as lcd:
        lcd.set_fault("nack", after)
        with pytest.raises(OSError) as raised:
            I2C(0).writeto(ADDRESS, b"\0\0")
        assert raised.value.errno == cause


def test_the_rp2040_takes_a_rate_after_the_id_and_has_no_lsb_first():
    """ports/rp2/machine_i2c.c and machine_spi.c."""
    from machine import I2C, SPI
    with segsim.open("pcf8576", mcu="rp2040") as lcd:
        I2C(0, 100000).writeto(0x38, b"\x48")
        assert lcd.count("timing.clock-rate") == 0
        with pytest.raises(NotImplementedError):
            SPI(0, firstbit=SPI.LSB)


@pytest.mark.parametrize("mcu, level", [("rp2040", 1), ("esp32", 0)])
def test_an_open_drain_pin_starts_as_its_port_leaves_it(mcu, level):
    """ports/*/machine_pin.c."""
    from machine import Pin
    with segsim.open("aip16c22", mcu=mcu, map="scl=1,sda=0"):
        assert Pin(1, Pin.OPEN_DRAIN)() == level


def test_a_numbered_timer_is_one_timer_and_counts_in_its_ticks():
    """ports/esp32/machine_timer.c."""
    from machine import Timer
    with segsim.open("ht1621", mcu="esp32"):
        rings = []
        Timer(0).init(period=1, tick_hz=10, callback=rings.append)
        time.sleep_ms(350)
        Timer(0).deinit()
        time.sleep_ms(350)
        assert len(rings) == 3


def test_micropythons_time_takes_whole_numbers_and_gives_eight_fields():
    """extmod/modtime.c."""
    with segsim.open("ht1621", mcu="rp2040"):
        assert time.gmtime(0) == (1970, 1, 1, 0, 0, 0, 3, 1)
        with pytest.raises(TypeError):
            time.sleep_ms(0.5)


@pytest.mark.parametrize("mcu, milliseconds", [("rp2040", 1), ("circuitpython", 2)])
def test_a_sleep_is_cut_or_rounded(mcu, milliseconds):
    """extmod/modtime.c, and shared-bindings/time/__init__.c."""
    with segsim.open("ht1621", mcu=mcu) as lcd:
        time.sleep(0.0016)
        assert round(lcd.now * 1000) == milliseconds


def test_circuitpython_has_one_default_bus_and_bit_bangs_at_400_khz():
    """shared-module/board/__init__.c, and shared-bindings/bitbangio/I2C.c."""
    import bitbangio
    import board
    with segsim.open("pcf8576") as lcd:
        assert board.I2C().try_lock() and board.I2C().probe(0x38)
        assert lcd.count("timing.clock-rate") == 0
        bus = bitbangio.I2C(board.SCL, board.SDA)
        assert bus.try_lock() and bus.probe(0x38)
        assert lcd.count("timing.clock-rate") > 0


def test_rpi_gpio_refuses_what_the_library_does():
    """source/py_gpio.c, and the header's table in source/common.c."""
    from RPi import GPIO
    with segsim.open("ht1621"):
        GPIO.setmode(GPIO.BOARD)
        GPIO.setup(7, GPIO.OUT)
        for mistake in (lambda: GPIO.setmode(GPIO.BCM), lambda: GPIO.output(7, "0"),
                        lambda: GPIO.setup(7, GPIO.OUT, GPIO.PUD_UP), lambda: GPIO.setup(27, GPIO.IN),
                        lambda: GPIO.setup(7, GPIO.IN, initial=1), lambda: GPIO.setup(7, GPIO.BCM)):
            with pytest.raises(ValueError):
                mistake()


def test_spidev_puts_what_it_receives_in_the_list_that_it_sent():
    """spidev_module.c. Nothing drives MISO."""
    import spidev
    with segsim.open("ht1621"):
        bus, sent = spidev.SpiDev(0, 0), [0xA0, 0x2F]
        assert bus.xfer3(sent) == (0, 0) and sent == [0xA0, 0x2F]
        assert bus.xfer2(sent) is sent and sent == [0, 0]


def test_smbus2_takes_force():
    """smbus2/smbus2.py."""
    from smbus2 import SMBus
    with segsim.open("aip16c22") as lcd:
        SMBus(1).write_byte_data(ADDRESS, 0, 0x5A, force=True)
        assert lcd.ram(0) == 0x5A
