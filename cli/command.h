#pragma once

/* The subcommands. Each takes its own arguments, without the program's or the command's name. */

#include "io/error.h"

enum { EXIT_PASSED = 0, EXIT_FAILED = 1, EXIT_BAD_INPUT = 2 };

int command_replay(int argc, char **argv);
int command_decode(int argc, char **argv);
int command_convert(int argc, char **argv);
int command_readings(int argc, char **argv);
int command_learn(int argc, char **argv);
int command_view(int argc, char **argv);
int command_run_firmware(int argc, char **argv);
int command_conform(int argc, char **argv);
int command_chips(int argc, char **argv);
int command_panels(int argc, char **argv);
int command_rules(int argc, char **argv);

/* The program's arguments as they were given, since parsing reorders them. */
extern char **command_line;

/* Whether a write has failed on a closed pipe, as `| head` leaves it. That is no fault to report.
 */
bool reader_has_gone(void);
/* Prints the one message on standard error, and returns EXIT_BAD_INPUT. */
int complain(const Error *error);
