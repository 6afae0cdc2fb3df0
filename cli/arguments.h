#pragma once

/* One table of options serves both parsing and --help. */

#include "io/error.h"

#include <stddef.h>

typedef struct {
    const char *name;  /* "--chip", or "-o|--output" with a short form */
    const char *value; /* what --help calls it; NULL for a flag */
    const char *help;
    /* Stores the value in `field`, which is `offset` bytes into the group's target. */
    bool (*take)(void *field, const char *value, Error *error);
    size_t offset;
} Option;

typedef struct {
    const char *title;
    const Option *options; /* ends with a zeroed row */
    void *target;
} OptionGroup;

enum { MAX_OPTION_GROUPS = 9 };

typedef struct {
    const char *command; /* "replay" */
    const char *usage;   /* what follows it: "FILE... [OPTION...]" */
    const char *about;
    const char *examples;
    OptionGroup groups[MAX_OPTION_GROUPS];
} Syntax;

typedef struct {
    char **items; /* ends with NULL */
    int count;
} Operands;

/* Declares the outputs to the guard, and every other word as a file that may be read.
 * Options and operands may mix, and `argv` is reordered to hold the operands. Returns false when
 * the command has nothing more to do, having printed the help or an error, and set `status`. */
bool arguments_parse(const Syntax *syntax, int argc, char **argv, Operands *operands, int *status);

/* The rest of a table, from the option of that name on. */
const Option *options_from(const Option *table, const char *name);

/* As if the option of that long name had been given. */
bool option_set(OptionGroup group, const char *name, const char *value, Error *error);

/* Prints "segsim: ...; see `segsim COMMAND --help`", and returns EXIT_BAD_INPUT. */
int usage_error(const Syntax *syntax, const char *format, ...) PRINTF_LIKE(2, 3);

/* For Option.take. Their fields are a bool, a const char *, a SimTime and a Frequency. */
bool take_flag(void *field, const char *value, Error *error);
bool take_text(void *field, const char *value, Error *error);
bool take_time(void *field, const char *value, Error *error);
bool take_signed_time(void *field, const char *value, Error *error);
bool take_frequency(void *field, const char *value, Error *error);
/* As take_text(), for a file that is written: a report or a recording, or source or a program. */
bool take_output(void *field, const char *value, Error *error);
bool take_product(void *field, const char *value, Error *error);
