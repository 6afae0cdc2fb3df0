#pragma once

/* The one place where text is decoded: a byte-order mark, UTF-16, UTF-32, Windows-1252 and any
 * line ending go in, UTF-8 with '\n' comes out. No-break spaces become plain ones. */

#include "io/input.h"

typedef struct TextReader TextReader;

/* Starts at the top of the input, which it borrows. */
TextReader *text_open(Input *input, Error *error);
void text_close(TextReader *reader);

/* Sets `*line` to the next line without its ending, valid until the next call, or to NULL at the
 * end of the file. */
bool text_next_line(TextReader *reader, char **line, Error *error);
long text_line_number(const TextReader *reader);
/* From 0 to 1. */
double text_progress(const TextReader *reader);

/* The next stretch of text, cut anywhere between characters and not terminated, for formats that
 * are not made of lines. `capacity` is at least 4, and `*got` is 0 at the end. Not to be mixed with
 * text_next_line(). */
bool text_read(TextReader *reader, char *text, size_t capacity, size_t *got, Error *error);

/* The whole text, which the caller frees. A file of more than `limit` bytes is refused. */
char *text_read_all(Input *input, size_t limit, Error *error);

/* The first characters, for telling formats apart. Empty for a binary file. */
void text_peek(Input *input, char *start, size_t size);

/* Both change the string in place. Lowering leaves all but ASCII alone. */
char *text_trim(char *text);
void text_lower(char *text);

/* Whether it is one of the `words`, which have a space between. Ignores letter case. */
bool text_is_among(const char *word, const char *words);
