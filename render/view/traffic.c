#include "render/view/traffic.h"

#include "sim/bits.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* A refresh of more transfers than this is not seen to repeat. */
enum { LONGEST_REFRESH = 128, SEARCHED_TEXT = 4096 };

Quantity traffic_word_text(Protocol protocol, const BusWord *word)
{
    Quantity result = {""};
    char *text = result.text;
    bool i2c = protocol == PROTOCOL_I2C;
    if (word->kind == TRAFFIC_ADDRESS && i2c) {
        snprintf(text, sizeof result.text, "%02X %c", word->value >> 1,
                 word->value & 1 ? 'R' : 'W');
    } else if (word->kind == TRAFFIC_ADDRESS) {
        snprintf(text, sizeof result.text, "@%02X", word->value);
    } else if (word->kind == TRAFFIC_ID || word->kind == TRAFFIC_PARTIAL) {
        for (unsigned bit = word->bits; bit-- > 0;) {
            *text++ = bit_at(word->value, bit) ? '1' : '0';
        }
        *text = word->kind == TRAFFIC_PARTIAL ? 'b' : '\0';
    } else {
        Cell cell = {word->value, word->undefined};
        memcpy(text, chip_cell_text(word->bits > 4 ? 8 : 4, cell).text, sizeof "FF");
    }
    return result;
}

/* ---- The filter ---- */

static bool holds(const char *text, const char *part)
{
    size_t length = strlen(part);
    while (*text && strncasecmp(text, part, length) != 0) {
        text++;
    }
    return *text;
}

/* "0x3E" or "@04" asks for an address: a device's, or a cell's in RAM. Otherwise returns -1. */
static long address_in(const char *filter)
{
    size_t prefix = *filter == '@' ? 1 : strncasecmp(filter, "0x", 2) == 0 ? 2 : 0;
    char *end = NULL;
    long address =
        prefix && isxdigit((unsigned char)filter[prefix]) ? strtol(filter + prefix, &end, 16) : -1;
    return end && !*end ? address : -1;
}

static bool is_at(Protocol protocol, const BusWord *word, long address, bool in_ram)
{
    return in_ram || protocol != PROTOCOL_I2C
               ? word->has_cell && word->cell == address
               : word->kind == TRAFFIC_ADDRESS && word->value >> 1 == address;
}

static bool matches(const char *filter, const History *history, const BusTransfer *transfer)
{
    Protocol protocol = history->board->config.protocol;
    long address = address_in(filter);
    char words[SEARCHED_TEXT] = "";
    char *end = words;
    for (int64_t i = 0; i < transfer->word_count; i++) {
        const BusWord *word = history_word(history, transfer->first_word + i);
        if (!word) {
            continue;
        }
        if (address >= 0 ? is_at(protocol, word, address, *filter == '@')
                         : holds(word->meaning, filter)) {
            return true;
        }
        if (end + sizeof(Quantity) < words + sizeof words) {
            end = stpcpy(stpcpy(end, traffic_word_text(protocol, word).text), " ");
        }
    }
    return address < 0 && (holds(words, filter) || (transfer->refused && holds("NACK", filter)));
}

/* ---- Folding ---- */

static bool are_alike(const BusTransfer *a, const BusTransfer *b)
{
    return a && a->hash == b->hash && a->word_count == b->word_count;
}

static bool repeats_a_recent_one(const History *history, int64_t number)
{
    for (int64_t back = 1; back <= LONGEST_REFRESH; back++) {
        if (are_alike(history_transfer(history, number - back),
                      history_transfer(history, number))) {
            return true;
        }
    }
    return false;
}

static void take(TrafficIndex *index, const History *history, int64_t number)
{
    const BusTransfer *transfer = history_transfer(history, number);
    if ((index->only_changes && !transfer->changed) ||
        (*index->filter && !matches(index->filter, history, transfer))) {
        return;
    }
    index->matches++;
    Series *groups = &index->groups;
    TrafficGroup *last = groups->end > 0 ? series_at(groups, groups->end - 1) : NULL;
    bool may_fold = last && !index->unfolded && !transfer->changed;
    bool same = may_fold && !last->repeats_others &&
                are_alike(history_transfer(history, last->first), transfer);
    /* A refusal keeps a row of its own. */
    bool repeats = may_fold && !same && !transfer->refused && repeats_a_recent_one(history, number);
    if (same || (repeats && last->repeats_others)) {
        last->last = number;
        last->count++;
        return;
    }
    TrafficGroup *group = series_add(groups);
    if (group) {
        *group = (TrafficGroup){transfer->begin, number, number, 1, repeats};
    }
}

void traffic_reset(TrafficIndex *index)
{
    series_free(&index->groups);
    index->groups = SERIES_OF(TrafficGroup);
    index->matches = 0;
    memset(&index->sure, 0, sizeof index->sure);
}

void traffic_update(TrafficIndex *index, const History *history)
{
    const Series *transfers = &history->transfers;
    Series *groups = &index->groups;
    if (!groups->item_size || index->sure.first_transfer != transfers->first) {
        traffic_reset(index);
        index->sure.first_transfer = index->sure.next_transfer = transfers->first;
    }
    groups->end = index->sure.group_count;
    index->matches = index->sure.matches;
    if (groups->end > 0) {
        *(TrafficGroup *)series_at(groups, groups->end - 1) = index->sure.last_group;
    }
    for (int64_t i = index->sure.next_transfer; i < transfers->end; i++) {
        index->sure.next_transfer = i;
        index->sure.group_count = groups->end;
        index->sure.matches = index->matches;
        if (groups->end > 0) {
            index->sure.last_group = *(TrafficGroup *)series_at(groups, groups->end - 1);
        }
        take(index, history, i);
    }
}

int64_t traffic_group_at(const TrafficIndex *index, const History *history, int64_t transfer)
{
    const BusTransfer *found = history_transfer(history, transfer);
    return found && index->groups.end > 0 ? series_after(&index->groups, found->begin) - 1 : -1;
}
