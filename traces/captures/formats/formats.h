#pragma once

#include "traces/captures/recording/recording.h"

extern const Format FORMAT_SIGROK, FORMAT_SALEAE, FORMAT_VCD, FORMAT_LOGIC1_DECODED,
    FORMAT_LOGIC2_TABLE, FORMAT_RAW_CSV;

/* By the content. A file of a kind that we do not read is refused with advice. */
const Format *format_detect(Input *input, Error *error);

/* Refuses the file as being of no kind that we know. */
bool format_unknown(const Input *input, Error *error);
