#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { LONGEST_CHARACTER = 4 }; /* bytes, in UTF-16 and UTF-32 too */

/* The length of the well-formed character that `text` starts with, or 0 if there is none. */
size_t utf8_decode(const char *text, uint32_t *code_point);
/* Moves past a character and returns it, or '?' for a broken byte. */
uint32_t utf8_next(const char **text);
/* Returns the length written. */
size_t utf8_encode(uint32_t code_point, char *text);

/* In characters, for well-formed text. */
size_t utf8_length(const char *text);
bool utf8_is_printable(uint32_t code_point);

/* The ASCII character that a full-width one stands for; any other is left as it is. */
uint32_t utf8_narrow(uint32_t code_point);
void utf8_make_narrow(char *text);

/* Replaces, in place, each byte of a control character or of broken UTF-8 with '?', so that the
 * text cannot steer a terminal or spoil an XML or JSON file. */
void utf8_make_printable(char *text);
