#pragma once

/* What firmware, or whoever runs it, adds to the report. */

#include "hosts/link/message.h"
#include "run/run.h"

/* A remark, unless it has been made. */
void tell_once(Run *run, const char *text);

/* Raises `firmware.failed`. `what` follows "the firmware ". A `hint` of NULL is the rule's own. */
void tell_blame(Run *run, Severity severity, const char *what, const char *hint);

/* LINK_CRASH and LINK_WARN, and LINK_ADVICE. */
void tell_failure(Run *run, const LinkMessage *message, const char *words);
void tell_advice(Findings *findings, const char *advice);
