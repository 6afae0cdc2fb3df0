#pragma once

/* Squares the board that a program asks for with the one that the user asked for. */

#include "hosts/live/live.h"

/* The first hello creates `*run`, and later ones join it. */
bool welcome_firmware(Run **run, const char *name, const LinkHello *hello,
                      const LiveOptions *options, LinkWelcome *welcome, Error *error);
