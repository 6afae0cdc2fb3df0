#!/bin/sh
# Shows 12:34:56 on an AiP16C22 with i2c-tools, and reads the first digit back.
set -e
PATH=$PATH:/usr/sbin
i2ctransfer -y 1 w23@0x3F 0x00 0x00=                    # clear the RAM
i2cset -y 1 0x3F 0x00 0x06 0xDB 0x4F 0x66 0x6D 0x7D i   # the digits
i2cset -y 1 0x3F 0x8C                                   # display on
i2cget -y 1 0x3F 0x00
