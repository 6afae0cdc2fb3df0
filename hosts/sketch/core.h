#pragma once

/* An Arduino core: what a sketch is compiled against, and linked with. */

#include "hosts/build/build.h"
#include "hosts/link/message.h"

/* Zero it to start. */
typedef struct {
    Toolchain tools;
    List folders;   /* of the headers that need no library */
    List libraries; /* that come with it, each a folder */
    List linked;    /* the words that follow the sketch's objects */
} Core;

bool host_core_open(Core *core, Build *build, Error *error);
bool avr_core_open(Core *core, Build *build, const LinkMcu *mcu, Error *error);
