"""CircuitPython's `rtc`."""

import time

from .. import _clock


class RTC:
    calibration = 0

    @property
    def datetime(self) -> time.struct_time:
        return _clock.date_fields()

    @datetime.setter
    def datetime(self, date: time.struct_time) -> None:
        _clock.set_date(date)
