#pragma once

/* What each message does to a run, whether it came over the link or from this process. */

#include "hosts/link/tell.h"

/* Whether the message is well formed. The other functions take only those that are. */
bool service_accepts(const LinkMessage *message, const void *payload);

/* Lets the message's delay pass, then acts. Only a call fills in the reply, less its horizon. */
void service_handle(Run *run, const LinkMessage *message, const void *payload, LinkReply *reply);

/* The setup borrows its strings from the hello. */
bool service_setup(const LinkHello *hello, Setup *setup, Error *error);
/* Describes the board to the firmware, leaving `mcu` zeroed. */
LinkWelcome service_welcome(const Run *run, const ChipModel *wanted);
