#include "run/reads.h"

#include "io/grow.h"
#include "io/limits.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_CELL = sizeof " ??" };

static void append(Read *read, const char *cell)
{
    bool too_long = read->length >= (size_t)LIMIT_STEP_WORDS * (LONGEST_CELL - 1);
    char *text =
        too_long ? NULL : grow_array(read->text, &read->capacity, read->length + LONGEST_CELL, 1);
    if (!text) {
        return;
    }
    read->text = text;
    if (read->length > 0) {
        read->text[read->length++] = ' ';
    }
    memcpy(read->text + read->length, cell, strlen(cell) + 1);
    read->length += strlen(cell);
}

static void on_traffic(void *context, const Board *board, const Traffic *traffic)
{
    Reads *reads = context;
    if (traffic->kind == TRAFFIC_ADDRESS && board->config.protocol == PROTOCOL_I2C) {
        reads->last_refused |= traffic->value & 1U;
    }
    if (traffic->kind != TRAFFIC_READ || traffic->chip == NO_CHIP) {
        return;
    }
    if (traffic->transfer != reads->transfer) {
        reads->transfer = traffic->transfer;
        reads->ring[reads->total++ % MAX_READS].length = 0;
    }
    reads->last_refused = false;
    append(&reads->ring[(reads->total - 1) % MAX_READS],
           chip_cell_text(traffic->bits, (Cell){traffic->value, traffic->undefined}).text);
}

Observer reads_observer(Reads *reads)
{
    return (Observer){.context = reads, .on_traffic = on_traffic};
}

void reads_free(Reads *reads)
{
    for (size_t i = 0; i < MAX_READS; i++) {
        free(reads->ring[i].text);
    }
}

size_t reads_count(const Reads *reads)
{
    return reads->total < MAX_READS ? (size_t)reads->total : MAX_READS;
}

const char *reads_at(const Reads *reads, size_t index)
{
    const Read *read = &reads->ring[(reads->total - reads_count(reads) + index) % MAX_READS];
    return read->length > 0 ? read->text : "";
}

const char *reads_last(const Reads *reads)
{
    return reads->total == 0 || reads->last_refused ? "" : reads_at(reads, reads_count(reads) - 1);
}
