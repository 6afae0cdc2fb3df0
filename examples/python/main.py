"""Counts seconds.

    segsim run --chip ht1621 --panel pdc-6x1 --python examples/python/main.py --view
"""

import time

import pdc

display = pdc.Display(cs=5, wr=6, data=7)
for seconds in range(1000000):
    print(seconds)
    display.show(seconds)
    time.sleep(1)
