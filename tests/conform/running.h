#pragma once

#include "support/shell.h"
#include "support/suite.h"

#define DRIVERS BUILD_DIR "/drivers/"
#define VARIANTS BUILD_DIR "/variants/"

/* Checks the status, with the output to show if it is another. */
static inline ShellResult exits(int status, ShellResult result)
{
    ck_assert_msg(result.status == status, "exit status %d:\n%.1500s\n%.1500s", result.status,
                  result.out, result.err);
    return result;
}
