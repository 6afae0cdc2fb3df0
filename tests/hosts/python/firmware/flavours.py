"""Shows 123456 on a PDC-6X1, or 12:34:56 on an AiP16C22, by the function that $WAY names.

$DELAY is a statement that stands between the halves of a bit, or before the first I2C transfer."""

import os
import time  # noqa: F401  for $DELAY

ADDRESS, DIGITS, DISPLAY_ON = 0x3F, b"\x06\xdb\x4f\x66\x6d\x7d" + bytes(16), 0x8C
# 101, address 0, the digits from the right and padding; then 100 and five commands.
CELLS, COMMANDS = b"\xa0\x2f\xad\xb1\xbd\x1f\x30\x00", b"\x85\x20\x10\x08\x04\x06"
RATE = int(os.environ.get("RATE", 100000))

exec(compile("def pause():\n " + os.environ.get("DELAY", "pass"), __file__, "exec"))
pause = globals()["pause"]


def by_hand(cs, wr, data):
    for frame, bits in ((CELLS, 57), (COMMANDS, 48)):
        cs(0)
        for i in range(bits):
            wr(0)
            data(frame[i // 8] << i % 8 & 0x80)
            pause()
            wr(1)
            pause()
        cs(1)
        pause()


def micropython_pins():
    from machine import Pin
    by_hand(*(Pin(name, Pin.OUT, value=1) for name in ("X5", 6, "GP7")))


def circuitpython_pins():
    import board
    import digitalio

    def setter(pin):
        line = digitalio.DigitalInOut(pin)
        line.switch_to_output(True)
        return lambda level: setattr(line, "value", level)

    by_hand(setter(board.D5), setter(board.D6), setter(board.A0))


def pi_pins():
    import RPi.GPIO as GPIO
    GPIO.setmode(GPIO.BOARD)
    GPIO.setup([24, 23, 19], GPIO.OUT, initial=GPIO.HIGH)
    by_hand(*(lambda level, pin=pin: GPIO.output(pin, level) for pin in (24, 23, 19)))
    GPIO.cleanup()


def micropython_spi():
    from machine import SPI, Pin
    cs = Pin(17, Pin.OUT, value=1)
    spi = SPI(0, RATE, polarity=1, phase=1)
    for frame in (CELLS, COMMANDS):
        cs.off()
        spi.write(frame)
        cs.on()


def circuitpython_spi():
    import board
    import digitalio
    from adafruit_bus_device.spi_device import SPIDevice
    device = SPIDevice(board.SPI(), digitalio.DigitalInOut(board.D5), baudrate=RATE, polarity=1,
                       phase=1)
    for frame in (CELLS, COMMANDS):
        with device as spi:
            spi.write(frame)


def pi_spi():
    import spidev
    spi = spidev.SpiDev(0, 0)
    spi.mode, spi.max_speed_hz = 3, RATE
    spi.xfer2(list(CELLS))
    spi.writebytes(list(COMMANDS))


def micropython_i2c():
    from machine import Pin, SoftI2C
    i2c = SoftI2C(Pin(22), Pin(21), freq=RATE)
    pause()
    i2c.writeto_mem(ADDRESS, 0, DIGITS)
    i2c.start()
    assert i2c.write(bytes([ADDRESS << 1, DISPLAY_ON])) == 2
    i2c.stop()
    print(i2c.readfrom_mem(ADDRESS, 1, 1).hex())


def circuitpython_i2c():
    import board
    from adafruit_bus_device import i2c_device
    bus, back = board.I2C(), bytearray(2)
    pause()
    with i2c_device.I2CDevice(bus, ADDRESS) as device:
        device.write(b"\0" + DIGITS)
        device.write(bytes([0, DISPLAY_ON]), start=1)
        device.write_then_readinto(b"\1", back, in_start=1)
    print(back[1:].hex())


def pi_i2c():
    from smbus2 import SMBus
    with SMBus(1) as bus:
        pause()
        bus.write_i2c_block_data(ADDRESS, 0, DIGITS)
        bus.write_byte(ADDRESS, DISPLAY_ON)
        print(f"{bus.read_byte_data(ADDRESS, 1):x}")


def twin_displays(*more):
    from machine import Pin
    for pins in ((1, 2, 3), (4, 5, 6), *more):
        by_hand(*(Pin(pin, Pin.OUT, value=1) for pin in pins))


def two_displays():
    twin_displays((4, 5, 6))


def i2c_by_hand(address, data):
    """Returns whether every byte was acknowledged."""
    from machine import Pin
    scl, sda = (Pin(pin, Pin.OPEN_DRAIN, Pin.PULL_UP, value=1) for pin in (8, 9))
    answers = []
    sda(0)
    for byte in bytes([address << 1]) + data:
        for level in [byte << i & 0x80 for i in range(8)] + [1]:
            scl(0)
            sda(level)
            scl(1)
        answers.append(sda() == 0)
    scl(0)
    sda(0)
    scl(1)
    sda(1)
    return all(answers)


def i2c_pins():
    assert i2c_by_hand(ADDRESS, b"\0" + DIGITS) and i2c_by_hand(ADDRESS, bytes([DISPLAY_ON]))


def sensor_first():
    from machine import I2C
    print(I2C(0, scl=1, sda=0).readfrom(0x44, 2).hex())
    micropython_pins()


def sensor_by_hand_first():
    assert i2c_by_hand(0x44, b"\xfd"), "no sensor"
    micropython_pins()


def key_first():
    print(input())
    micropython_pins()


globals()[os.environ["WAY"]]()
