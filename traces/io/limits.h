#pragma once

/* Bounds on what a file may ask of us, all far above real use. docs/limits.md lists them. */

enum {
    LIMIT_JSON_BYTES = 64 << 20, /* a JSON document is held whole; JSON Lines is streamed */
    LIMIT_JSON_VALUES = 5000000,
    LIMIT_JSON_DEPTH = 64,
    LIMIT_STEP_WORDS = 65536, /* bytes, nibbles or bits in one step */
    LIMIT_STEPS = 100000000,  /* after `repeat` is expanded */
    LIMIT_TRACE_WORDS = 200000000,
};
