#pragma once

/* Small files that people type, and so may save in any code page: GBK, Big5, Shift-JIS... */

#include "io/input.h"

typedef struct {
    char name[32]; /* empty for Unicode, or one that is stated */
    bool unaided;  /* guessed without uchardet, which comes from: */
} CodePage;

#define UCHARDET_PACKAGES "libuchardet0 (libuchardet-dev to build with)"

/* As text_read_all(). `stated` is iconv's name for the encoding, or NULL to have it detected,
 * unless the file is XML that declares its own. */
char *legacy_read_all(Input *input, size_t limit, const char *stated, CodePage *guessed,
                      Error *error);
