#pragma once

/* Times, traffic and pixels in words. */

#include "render/view/view.h"
#include "sim/phrase.h"

typedef struct {
    char text[1024];
} Text;

Text text_of(const char *format, ...) PRINTF_LIKE(1, 2);
/* Whatever does not fit is left out. */
#define text_add(to, ...) phrase_append((to)->text, sizeof(Text), __VA_ARGS__)

/* Four significant digits: "1.25 µs". */
Quantity duration_text(SimTime duration);
/* To the hundredth, with halves rounded the same way whatever sum they came from. */
Quantity volts_text(double level);
/* A board time as the user's, in the unit that suits `extent`, with the digits that tell
 * `resolution` apart: "12.500 ms". */
Quantity instant_text(const View *view, SimTime time, SimTime extent, SimTime resolution);
/* The same, in the one unit that the whole run is listed in. */
Quantity moment_text(const View *view, SimTime time);

/* "3E W", "A5", "ID 101". */
Quantity word_text(const View *view, const BusWord *word);
const char *word_meaning(const BusWord *word);
/* Its first words, and what it does. */
Text transfer_words(const View *view, const BusTransfer *transfer);
Text transfer_meaning(const View *view, const BusTransfer *transfer);
/* For where that does not fit. */
Text transfer_gist(const View *view, const BusTransfer *transfer);

/* "RAM 03H bit 2" */
Text pixel_place(const Chip *chip, unsigned com, unsigned seg);
/* The name of what is open. */
Text view_title(const View *view);
/* "HT16C22, HT16C21": its parts but the first. */
Text family_relatives(const ChipFamily *family);
