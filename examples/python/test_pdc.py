"""PYTHONPATH=build/support/python pytest examples/python"""

import segsim  # before the driver, which imports `machine`

import pdc
import pytest


@pytest.fixture
def lcd():
    with segsim.open("ht1621", panel="pdc-6x1", map="cs=5,wr=6,data=7") as chip:
        yield chip


@pytest.mark.parametrize("number, text", [(7, "     7"), (123456, "123456")])
def test_numbers_are_on_the_right(lcd, number, text):
    pdc.Display(5, 6, 7).show(number)
    assert lcd.text == text
    assert lcd.findings == []
