#pragma once

#include "hosts/link/message.h"
#include "run/run.h"

/* The messages from LINK_DISPLAY to LINK_PASSED, which look at the run. Returns the result. */
int64_t query_answer(Run *run, const LinkMessage *message, const char *name, LinkReply *reply);
