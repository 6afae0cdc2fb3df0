"""Every way of waiting takes simulated time, and no real time."""

import asyncio
import datetime
import time

import machine

started = time.ticks_ms()


def passed():
    return time.ticks_diff(time.ticks_ms(), started) // 100


def untyped(pin: NeverImported) -> None:  # noqa: F821
    """A board does not evaluate annotations."""


time.sleep(3600)
print(passed(), time.localtime()[:6], datetime.datetime.now(datetime.timezone.utc).hour)
while passed() < 36005:
    pass
rings = []
timer = machine.Timer(period=const(100), callback=rings.append)  # noqa: F821
while len(rings) < 3:
    pass
timer.deinit()
print(passed())
asyncio.run(asyncio.sleep(100))
print(passed(), end="")
