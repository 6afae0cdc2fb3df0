#pragma once

#include "traces/captures/recording/recording.h"

/* By the content. A file of a kind that we do not read is refused with advice. */
const Format *format_detect(Input *input, Error *error);
