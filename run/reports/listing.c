#include "run/reports/listing.h"

#include "io/escape.h"
#include "sim/bits.h"
#include "sim/phrase.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct {
    char text[16];
} WordText;

static WordText binary_text(unsigned value, unsigned count)
{
    WordText result = {""};
    for (unsigned i = 0; i < count; i++) {
        result.text[i] = bit_at(value, count - 1 - i) ? '1' : '0';
    }
    return result;
}

static WordText hex_text(const Traffic *traffic)
{
    WordText result;
    snprintf(result.text, sizeof result.text, traffic->bits > 4 ? "%02X" : "%X", traffic->value);
    return result;
}

static Protocol protocol_of(const Listing *listing)
{
    return listing->run->board.config.protocol;
}

/* ---- For people ---- */

static const char *frame_kind(unsigned id)
{
    return id == FRAME_ID_COMMAND ? "command"
           : id == FRAME_ID_WRITE ? "write"
           : id == FRAME_ID_READ  ? "read"
                                  : "unknown";
}

static void end_line(const Listing *listing, const Traffic *traffic, bool has_ack)
{
    bool explained = listing->explain && *traffic->meaning;
    if (has_ack) {
        fputs(!traffic->ack ? "  NACK" : explained ? "  ACK " : "  ACK", listing->stream);
    }
    fprintf(listing->stream, explained ? "  %s\n" : "\n", traffic->meaning);
}

static void text_heading(Listing *listing, const Traffic *first)
{
    FILE *stream = listing->stream;
    fprintf(stream, "%12.6f s  #%-4" PRIu64,
            time_seconds(listing->start.begin - listing->run->epoch), listing->start.transfer);
    if (first->kind == TRAFFIC_ADDRESS) {
        fprintf(stream, " 0x%02X %s", first->value >> 1, first->value & 1U ? "read " : "write");
    } else if (first->kind == TRAFFIC_ID) {
        fprintf(stream, " ID %s %s", binary_text(first->value, first->bits).text,
                frame_kind(first->value));
    }
    if (!listing->explain) {
        fputs(first->kind == TRAFFIC_ADDRESS && !first->ack ? " NACK " : "  ", stream);
    } else if (first->kind == TRAFFIC_WRITE) {
        fputs(" START\n", stream);
    } else {
        end_line(listing, first, first->kind == TRAFFIC_ADDRESS);
    }
}

static void text_word(const Listing *listing, const Traffic *traffic)
{
    FILE *stream = listing->stream;
    bool partial = traffic->kind == TRAFFIC_PARTIAL;
    WordText word = partial ? binary_text(traffic->value, traffic->bits) : hex_text(traffic);
    bool refused = traffic->kind == TRAFFIC_WRITE && !traffic->ack;
    if (!listing->explain) {
        fprintf(stream, partial ? " (bits %s)" : refused ? " %s(NACK)" : " %s", word.text);
    } else if (partial) {
        fprintf(stream, "%22s%s  an unfinished word of %u bit%s\n", "", word.text, traffic->bits,
                plural(traffic->bits));
    } else {
        fprintf(stream, "%22s%-2s", traffic->kind == TRAFFIC_READ ? "read " : "", word.text);
        end_line(listing, traffic, protocol_of(listing) != PROTOCOL_FOUR_WIRE);
    }
}

/* ---- JSON ---- */

static void json_heading(Listing *listing, const Traffic *first)
{
    FILE *stream = listing->stream;
    fprintf(stream, "{\"time_ns\": %" PRId64, run_nanoseconds(listing->run, listing->start.begin));
    if (first->kind == TRAFFIC_ADDRESS) {
        fprintf(stream, ", \"address\": %d, \"read\": %s, \"ack\": %s", first->value >> 1,
                first->value & 1U ? "true" : "false", first->ack ? "true" : "false");
    } else if (first->kind == TRAFFIC_ID) {
        fprintf(stream, ", \"id\": \"%s\", \"read\": %s",
                binary_text(first->value, first->bits).text,
                first->value == FRAME_ID_READ ? "true" : "false");
    } else {
        fprintf(stream, ", \"ack\": %s", first->ack ? "true" : "false");
    }
    if (listing->explain) {
        listing->meanings = open_memstream(&listing->meanings_text, &listing->meanings_size);
    }
}

static void json_word(Listing *listing, const Traffic *traffic)
{
    if (traffic->kind == TRAFFIC_ADDRESS) {
        fprintf(listing->stream, ", \"address\": %d", traffic->value);
        return;
    }
    /* In a read-modify-write frame, the data is what was written. */
    if (traffic->kind == TRAFFIC_PARTIAL ||
        (traffic->kind == TRAFFIC_READ && listing->frame_id == FRAME_ID_WRITE)) {
        return;
    }
    fputs(listing->in_data ? " " : ", \"data\": \"", listing->stream);
    fputs(hex_text(traffic).text, listing->stream);
    if (listing->meanings) {
        fputs(listing->in_data ? ", " : "", listing->meanings);
        write_json_string(listing->meanings, traffic->meaning);
    }
    listing->in_data = true;
}

static void json_ending(Listing *listing)
{
    fputs(listing->in_data ? "\"" : ", \"data\": \"\"", listing->stream);
    if (listing->meanings) {
        fclose(listing->meanings);
        fprintf(listing->stream, ", \"meaning\": [%s]", listing->meanings_text);
        free(listing->meanings_text);
        listing->meanings = NULL;
    }
    fputs("}\n", listing->stream);
}

/* ---- Transfers ---- */

void listing_finish(Listing *listing)
{
    if (listing->open && listing->json) {
        json_ending(listing);
    } else if (listing->open && !listing->explain) {
        fputc('\n', listing->stream);
    }
    listing->open = listing->in_data = false;
}

static void on_traffic(void *context, const Board *board, const Traffic *traffic)
{
    (void)board;
    Listing *listing = context;
    if (traffic->kind == TRAFFIC_START || traffic->kind == TRAFFIC_STOP) {
        listing_finish(listing);
        listing->start = *traffic;
        return;
    }
    if (!listing->open) {
        listing->open = true;
        listing->frame_id = traffic->kind == TRAFFIC_ID ? traffic->value : 0;
        (listing->json ? json_heading : text_heading)(listing, traffic);
        if (traffic->kind != TRAFFIC_WRITE) {
            return;
        }
    }
    if (listing->json) {
        json_word(listing, traffic);
    } else {
        text_word(listing, traffic);
    }
}

void listing_start(Listing *listing)
{
    board_observe(&listing->run->board, (Observer){.context = listing,
                                                   .on_traffic = on_traffic,
                                                   .wants_meaning = listing->explain});
}
