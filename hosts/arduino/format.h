#pragma once

/* Numbers as text, the way the board would write them. */

#include <cstdarg>
#include <string>

namespace segsim_arduino
{

/* By the host's own rules. */
std::string host_text(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* As a 32-bit board's vsprintf(), and as that of avr-libc which the IDE links. */
std::string full_text(const char *format, va_list arguments);
std::string avr_text(const char *format, va_list arguments);

/* As Print does: half of the last place is added, and the digits are then cut off. */
std::string printed_text(double value, unsigned decimals);
/* As dtostrf() does, less the padding. */
std::string fixed_text(double value, unsigned decimals);

} // namespace segsim_arduino
