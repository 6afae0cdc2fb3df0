#pragma once

/* The files that come with the segsim program, in a build tree or under an installed prefix. */

#include "io/error.h"
#include "io/limits.h"

#define SUPPORT_FOLDER "."
#define SUPPORT_AVR "segsim-avr"
#define SUPPORT_WINDOW "segsim-view"
#define SUPPORT_PICTURE "libsegsim-picture.so"
#define SUPPORT_I2C_DEV "libsegsim-i2c-dev.so"
#define SUPPORT_ARDUINO_CORE "libsegsim-arduino.a"
#define SUPPORT_ARDUINO_HEADERS "arduino"
#define SUPPORT_HEADER_FOLDER "include"
#define SUPPORT_LIBRARY_FOLDER ".."

/* Gives the absolute path, or returns false if the file was not built or installed. */
bool support_find(const char *name, char path[MAX_PATH_TEXT]);

/* Loads a module for good, and returns one of its symbols. `name` is a support file's, or else that
 * of a system library. The failure says that `feature` needs these Debian `packages`. */
void *support_load(const char *name, const char *symbol, const char *feature, const char *packages,
                   Error *error);
