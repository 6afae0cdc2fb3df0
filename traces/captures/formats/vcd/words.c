#include "traces/captures/formats/vcd/words.h"

#include <string.h>

bool words_open(Words *words, Input *input, Error *error)
{
    words->name = input_name(input);
    words->line = 1;
    words->next = words->whole_end = words->end = words->buffer;
    words->text = text_open(input, error);
    return words->text;
}

void words_close(Words *words)
{
    text_close(words->text);
}

bool words_refill(Words *words, Error *error)
{
    size_t size = (size_t)(words->end - words->whole_end);
    memmove(words->buffer, words->whole_end, size);
    words->next = words->whole_end = words->buffer;
    while (words->whole_end == words->buffer) {
        if (size >= LIMIT_VCD_WORD_BYTES) {
            return fail_at(error, words->name, words->line, "a word is over the limit of %d KiB",
                           LIMIT_VCD_WORD_BYTES >> 10);
        }
        size_t got = 0;
        if (!text_read(words->text, words->buffer + size, LIMIT_VCD_WORD_BYTES, &got, error)) {
            return false;
        }
        if (got == 0 && size > 0) {
            words->buffer[size + got++] = ' ';
        }
        size += got;
        words->whole_end = words->end = words->buffer + size;
        if (got == 0) {
            break;
        }
        while (words->whole_end > words->buffer && !words_is_space(words->whole_end[-1])) {
            words->whole_end--;
        }
    }
    return true;
}
