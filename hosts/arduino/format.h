#pragma once

#include <string>

namespace segsim_arduino
{

/* The host's printf() format for an MCU's. There `long` is int32_t, so sketches print either with
 * "%ld", which here would read 64 bits of a 32-bit argument. Both are passed in a 64-bit slot, so
 * reading its low half is right for either. */
std::string host_format(const char *format);

} // namespace segsim_arduino
