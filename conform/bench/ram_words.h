#pragma once

/* Drawing through a raw RAM write. How many cells a write fills, and in what order of bits, is the
 * driver's own convention: it is learnt at address 0, and must then hold at every other. */

#include "conform/bench/bench.h"

/* Learns that for the chip's present duty, unless it is known, which spoils the RAM. Takes the
 * pixels that no write can reach out of the bench's panel. */
bool ram_words_fit_panel(Bench *bench);

/* Writes the word that holds this pixel, as the bench's `drawn` has it. */
bool ram_words_write(Bench *bench, Spot spot);
/* Every word that holds a pixel of the panel. */
bool ram_words_write_all(Bench *bench);
