#pragma once

#include <stdio.h>

/* Copies a preprocessed sketch, declaring each function that a tab uses before defining it. The
 * declaration goes just before that use, when the types in it are likeliest to be known, and adds
 * no line, so the compiler's messages keep their places. */
void prototypes_insert(const char *preprocessed, FILE *output);
