#pragma once

/* Writes a ZIP file whose members are made as they are asked for, one after another. */

#include "io/error.h"

#include <stdint.h>
#include <stdio.h>

typedef struct {
    char name[48];
    const char *text; /* the content, or else NULL and: */
    uint64_t size;
    void *context;
    /* Gives the next `size` bytes. An `offset` of 0 starts the member. */
    void (*fill)(void *context, uint64_t offset, uint8_t *bytes, size_t size);
} PackedMember;

/* The stream must be seekable. `file` is for messages. */
bool pack_zip(FILE *stream, const char *file, const PackedMember *members, size_t count,
              Error *error);
