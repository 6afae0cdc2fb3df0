#pragma once

/* The files that come with the segsim program, in a build tree or under an installed prefix. */

#include "io/limits.h"

#include <stdbool.h>

#define SUPPORT_FOLDER "."
#define SUPPORT_AVR "segsim-avr"
#define SUPPORT_I2C_DEV "libsegsim-i2c-dev.so"
#define SUPPORT_ARDUINO_CORE "libsegsim-arduino.a"
#define SUPPORT_ARDUINO_HEADERS "arduino"
#define SUPPORT_HEADER_FOLDER "include"
#define SUPPORT_LIBRARY_FOLDER ".."

/* Gives the absolute path, or returns false if the file was not built or installed. */
bool support_find(const char *name, char path[MAX_PATH_TEXT]);
