#pragma once

#include "hosts/build/list.h"

/* Adds the files named by the rule for make that a compiler's -MD writes. It changes `rule`. */
void depends_parse(char *rule, List *files);
