#pragma once

/* The messages that move or read the board's pins.
 *
 * Each --device is on the chip's bus if that is I2C. Firmware that looks for one elsewhere, on
 * another controller or beside a four-wire chip, finds it on a second board that has no chip. */

#include "hosts/link/message.h"
#include "run/run.h"

/* The chip's, and SCL and SDA if there is a device. */
PinMask lines_pins(const Run *run);

/* `value` is a link_drive(). */
void lines_drive(Run *run, SimTime time, uint32_t value);
void lines_touch(Run *run, const LinkMessage *message);

/* LINK_LEVELS, LINK_SAMPLE and the three I2C calls. */
void lines_look(Run *run, LinkReply *reply);
bool lines_sample(Run *run, unsigned pin, LinkReply *reply);
int64_t lines_transfer(Run *run, const LinkMessage *message, const void *payload, LinkReply *reply);
