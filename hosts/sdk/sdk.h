#pragma once

/* Builds C and C++ for the host, against our headers for a vendor's SDK. */

#include "hosts/build/build.h"

/* The strings are borrowed. */
typedef struct {
    const char *sdk; /* "stm32", "esp-idf", "pico" or "wiringpi" */
    List paths;      /* files and folders */
    const char *keep;
    bool sanitize; /* where that is possible */
} SdkRequest;

bool sdk_is_known(const char *name, Error *error);

/* The compiler's messages go to standard error. */
bool sdk_build(const SdkRequest *request, Executable *program, bool *sanitized, Error *error);
