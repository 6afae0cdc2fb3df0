#pragma once

/* Bounds on what a file may ask of us, all far above real use. docs/limits.md lists them. */

enum {
    LIMIT_PIPED_MIB = 4096, /* a pipe is copied to a temporary file */
    LIMIT_LINE_BYTES = 16 << 20,
    LIMIT_CSV_COLUMNS = 4096,
    LIMIT_CSV_QUOTED_BYTES = 4096, /* a row whose quoted cell runs over several lines */
    LIMIT_JSON_BYTES = 64 << 20,   /* a JSON document is held whole; JSON Lines is streamed */
    LIMIT_JSON_VALUES = 3000000,
    LIMIT_JSON_DEPTH = 64,
    LIMIT_PANEL_BYTES = 4 << 20,
    LIMIT_TABLE_SIDE = 256, /* rows, or columns, of a pin table */
    LIMIT_PICTURE_SIDE = 8192,
    LIMIT_PICTURE_LAYERS = 16, /* times that the segments, as rectangles, may cover a panel */
    LIMIT_STEP_WORDS = 65536,  /* bytes, nibbles or bits in one step */
    LIMIT_STEPS = 100000000,   /* after `repeat` is expanded */
    LIMIT_TRACE_WORDS = 200000000,
    LIMIT_IMPLIED_WORDS = 40000000, /* the work of repeats and reads, which a tiny file can ask */
    LIMIT_ELF_BYTES = 256 << 20,
    LIMIT_CHANNELS = 250000,        /* signals in a capture */
    LIMIT_CHANNEL_NAME_BYTES = 200, /* a longer name keeps its end */
    LIMIT_VCD_WORD_BYTES = 128 << 10,
    LIMIT_SAMPLE_BYTES = 128, /* of one sample in a sigrok session: 1024 channels */
    LIMIT_UNZIPPED_GIB = 64,  /* all of a ZIP file's members, which are streamed */
    LIMIT_ZIPPED_METADATA_BYTES = 4 << 20,
    LIMIT_SALEAE_CHUNK_BYTES = 16 << 20,
    LIMIT_HISTORY_MIB = 384, /* what the window keeps of a run; past it, the oldest half goes */
    LIMIT_EXPORTED_CHANGES = 50000000, /* of any signal's value, in a VCD or sigrok file */
    LIMIT_EXPORTED_SAMPLE_MIB = 2048,  /* a sigrok file's samples, before they are packed */
};

enum { MAX_PATH_TEXT = 4096 };
