"""`import segsim`, as pytest uses it."""

import time

import segsim

import pytest


def test_transfers_reach_ram_and_glass():
    with segsim.open("aip16c22", panel="clock", devices=["0x44=66,93"]) as lcd:
        assert lcd.ram(0) is None
        lcd.i2c_write(0x3F, b"\x00\x06\xdb\x4f\x66\x6d\x7d" + bytes(16))
        lcd.i2c_write(0x3F, [0x8C])
        assert (lcd.text, lcd.ram(1), lcd.display_on, lcd.passed) == ("12:34:56", 0xDB, True, True)
        assert (lcd.pixel(0, 0), lcd.pixel(1, 0), lcd.segment("colon")) == (False, True, True)
        assert lcd.i2c_read(0x3F, 2, first=[1]) == b"\xdb\x4f"
        assert lcd.i2c_read(0x44, 2) == b"\x66\x93"
        lcd.set_fault("absent")
        with pytest.raises(OSError):
            lcd.i2c_write(0x3F, [0])
    with pytest.raises(RuntimeError):
        lcd.text


def test_findings_are_listed():
    import machine
    with segsim.open("aip16c22") as lcd:
        machine.I2C(0, freq=1000000).writeto(0x3F, b"\0\0")
        assert not lcd.passed and lcd.count("timing.clock-rate") > 0
        assert lcd.findings[0].severity == "error" and "freq=" in lcd.findings[0].hint


def test_straps_and_wiring_arrive():
    with segsim.open("pcf8576", sa0=1, vdd=5, host_volts="1.8V") as lcd:
        lcd.i2c_write(0x39, [0x48])
        assert lcd.count("level.high") > 0


def test_time_is_simulated_only_while_a_chip_is_open():
    before = time.monotonic()
    with segsim.open("ht1621") as lcd:
        time.sleep(3600)
        assert 3600 < lcd.now < 3601
    assert 0 < time.monotonic() - before < 3600


def test_a_wrong_name_is_refused():
    with pytest.raises(ValueError, match="unknown chip"):
        segsim.open("hd44780")
