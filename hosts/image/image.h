#pragma once

/* Reads what a programmer would write to a microcontroller, from an ELF or Intel HEX file. It knows
 * no processor. The emulators' own readers trust their input, and pass over what they do not
 * understand. */

#include "io/input.h"

typedef struct {
    void *context;
    uint16_t machine;  /* the ELF header's number for the processor */
    const char *title; /* follows "it is not built for": "an AVR" */
    /* Bytes at their load address. A failure gives the cause alone. */
    bool (*store)(void *context, uint64_t address, const void *bytes, size_t count, Error *error);
    /* These two may be NULL. Nothing that they are given outlives the call. */
    void (*section)(void *context, const char *name, const void *bytes, size_t size);
    void (*symbol)(void *context, const char *name, uint64_t address, uint64_t size,
                   bool is_function);
} ImageSink;

typedef enum { IMAGE_UNKNOWN, IMAGE_ELF, IMAGE_HEX } ImageFormat;

ImageFormat image_format(Input *input);
/* Refuses a file that is neither. */
bool image_read(Input *input, const ImageSink *sink, Error *error);

/* The two that it chooses from. */
bool image_read_elf(Input *input, const ImageSink *sink, Error *error);
bool image_read_hex(Input *input, const ImageSink *sink, Error *error);
