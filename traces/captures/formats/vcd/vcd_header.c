#include "traces/captures/formats/vcd/vcd_header.h"

#include "io/text.h"
#include "io/units.h"
#include "traces/captures/recording/rate.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { SECTION_BYTES = 2048, FIRST_CAPACITY = 256, DEEPEST_SCOPE = 256 };

typedef struct {
    Recording *recording;
    VcdHeader *header;
    long line;
    char scope[SECTION_BYTES];
    size_t scope_lengths[DEEPEST_SCOPE];
    unsigned depth;
    SimTime stated_period;
    bool has_logic, from_analyser, made_up;
} Parser;

bool vcd_read_section(Words *words, char *text, size_t size, Error *error)
{
    long line = words->line;
    size_t used = 0;
    for (Word word; words_next(words, &word, error);) {
        if (word.length == 0) {
            return fail_at(error, words->name, line,
                           "this section has no $end; was the file cut short?");
        }
        if (strcasecmp(word.text, "$end") == 0) {
            return true;
        }
        if (used < size) {
            used += (size_t)snprintf(text + used, size - used, used ? " %s" : "%s", word.text);
        }
    }
    return false;
}

static bool is_one_of(const char *word, const char *const *list)
{
    while (*list && strcasecmp(word, *list) != 0) {
        list++;
    }
    return *list;
}

static bool grow(VcdHeader *header)
{
    VcdHeader grown = {.capacity = header->capacity ? 2 * header->capacity : FIRST_CAPACITY};
    if (!(grown.signals = calloc(grown.capacity, sizeof(Signal)))) {
        return false;
    }
    for (size_t i = 0; i < header->capacity; i++) {
        if (header->signals[i].key) {
            *vcd_signal(&grown, header->signals[i].key) = header->signals[i];
        }
    }
    free(header->signals);
    header->signals = grown.signals;
    header->capacity = grown.capacity;
    return true;
}

static bool declare(Parser *parser, uint64_t key, Error *error)
{
    VcdHeader *header = parser->header;
    if (header->count == LIMIT_CHANNELS) {
        return recording_fail(parser->recording, error, 0, "is over the limit of %d signals",
                              LIMIT_CHANNELS);
    }
    if (2 * header->count >= header->capacity && !grow(header)) {
        return recording_out_of_memory(parser->recording, error);
    }
    Signal *signal = vcd_signal(header, key);
    header->count += signal->key == 0;
    signal->key = key;
    return true;
}

/* Takes "[7:0]" off the end of a name, and closes the gap in "port [3]". */
static void take_range(char *name, int *right, bool *ascending)
{
    char *open = strrchr(name, '[');
    if (!open || open == name) {
        return;
    }
    char *end = open - (open[-1] == ' ');
    char *colon = strchr(open, ':');
    if (colon) {
        *right = (short)strtol(colon + 1, NULL, 10);
        *ascending = strtol(open + 1, NULL, 10) < *right;
        *end = '\0';
    } else {
        memmove(end, open, strlen(open) + 1);
    }
}

static bool take_variable(Parser *parser, char *text, Error *error)
{
    static const char *const not_levels[] = {"realtime",  "real_parameter", "event",
                                             "parameter", "string",         NULL};
    static const char *const reals[] = {"real", "shortreal", NULL};
    char *rest = NULL;
    const char *type = strtok_r(text, " ", &rest);
    const char *size = type ? strtok_r(NULL, " ", &rest) : NULL;
    const char *identifier = size ? strtok_r(NULL, " ", &rest) : NULL;
    char *name = identifier ? strtok_r(NULL, "", &rest) : NULL;
    uint64_t width = 0;
    if (!name || !parse_count(size, INT32_MAX, &width, error)) {
        return recording_fail(parser->recording, error, parser->line,
                              "a $var needs a type, a width, an identifier and a name");
    }
    uint64_t key = vcd_key(identifier);
    if (!declare(parser, key, error)) {
        return false;
    }
    if (width == 0 || is_one_of(type, not_levels)) {
        return true;
    }
    int first_bit = 0;
    bool ascending = false;
    take_range(name, &first_bit, &ascending);
    Channel *channel =
        recording_add_channel(parser->recording, parser->scope, name + (*name == '\\'), key, error);
    if (channel) {
        channel->depth = parser->depth;
        channel->kind = is_one_of(type, reals) ? CHANNEL_REAL : CHANNEL_LOGIC;
        channel->width = channel->kind == CHANNEL_REAL ? 1 : (unsigned)width;
        parser->has_logic |= channel->kind == CHANNEL_LOGIC;
        channel->first_bit = first_bit;
        channel->ascending = ascending;
        parser->from_analyser |= strncasecmp(name, "channel", strlen("channel")) == 0;
    }
    return channel;
}

static bool take_scope(Parser *parser, char *text, Error *error)
{
    if (parser->depth == DEEPEST_SCOPE) {
        return recording_fail(parser->recording, error, parser->line,
                              "scopes nest deeper than the limit of %d", DEEPEST_SCOPE);
    }
    const char *space = strchr(text, ' ');
    size_t length = strlen(parser->scope);
    parser->scope_lengths[parser->depth++] = length;
    snprintf(parser->scope + length, sizeof parser->scope - length, "%s.",
             space ? space + 1 : text);
    return true;
}

static bool take_timescale(Parser *parser, char *text, Error *error)
{
    const SimTime longest = 1000 * TIME_S;
    char *comma = strchr(text, ',');
    if (comma) {
        *comma = '.';
    }
    /* parse_time() stops at picoseconds, so it is asked for a thousand times as much. */
    char *femto = strpbrk(text, "fF");
    if (femto) {
        *femto = 'p';
    }
    SimTime tick = 0;
    if (!parse_time(text, &tick, error) || tick == 0 || tick > longest) {
        return recording_fail(parser->recording, error, parser->line,
                              "the $timescale is not a time such as \"1 ns\"");
    }
    parser->header->tick_femtoseconds = femto ? tick : tick * FEMTOSECONDS_IN_A_PICOSECOND;
    return true;
}

static void take_remark(Parser *parser, char *text)
{
    static const char *const analysers[] = {"sigrok", "saleae", "dsview", "kingst", "pulseview"};
    text_lower(text);
    for (size_t i = 0; i < LENGTH(analysers); i++) {
        parser->from_analyser |= strstr(text, analysers[i]) != NULL;
    }
    parser->made_up |= strstr(text, MADE_UP_TIMING) != NULL;
    const char *acquisition = strstr(text, "acquisition with ");
    const char *at = acquisition ? strstr(acquisition, " at ") : NULL;
    SampleRate rate;
    if (at && rate_from_text(at + strlen(" at "), &rate)) {
        parser->stated_period = rate_period(&rate);
    }
}

static bool take_section(Parser *parser, const char *keyword, char *text, Error *error)
{
    if (strcasecmp(keyword, "$var") == 0) {
        return take_variable(parser, text, error);
    }
    if (strcasecmp(keyword, "$scope") == 0) {
        return take_scope(parser, text, error);
    }
    if (strcasecmp(keyword, "$timescale") == 0) {
        return take_timescale(parser, text, error);
    }
    if (strcasecmp(keyword, "$upscope") == 0 && parser->depth > 0) {
        parser->scope[parser->scope_lengths[--parser->depth]] = '\0';
    }
    take_remark(parser, text);
    return true;
}

static void settle_timing(const Parser *parser)
{
    Recording *recording = parser->recording;
    VcdHeader *header = parser->header;
    if (header->tick_femtoseconds == 0) {
        header->tick_femtoseconds = UNKNOWN_PERIOD * FEMTOSECONDS_IN_A_PICOSECOND;
        recording_lacks_rate(recording);
        return;
    }
    SimTime tick = scale_up(header->tick_femtoseconds, 1, FEMTOSECONDS_IN_A_PICOSECOND);
    SimTime period = parser->stated_period;
    /* A sample's time was rounded to a tick unless it is a whole number of them. */
    recording->rounding = period % tick == 0 ? 0 : tick;
    recording->resolution = period > 0 ? period + recording->rounding : tick;
    recording->timing = period == 0 && parser->from_analyser ? TIMING_SAMPLED : TIMING_STATED;
    if (parser->made_up) {
        recording->timing = TIMING_UNKNOWN;
    }
}

bool vcd_read_header(Recording *recording, Words *words, VcdHeader *header, Error *error)
{
    Parser parser = {.recording = recording, .header = header};
    char keyword[sizeof "$enddefinitions" + 1] = "";
    while (strcasecmp(keyword, "$enddefinitions") != 0) {
        Word word;
        if (!words_next(words, &word, error)) {
            return false;
        }
        if (word.length == 0) {
            return recording_fail(recording, error, 0,
                                  "this VCD file has no $enddefinitions; was it cut short?");
        }
        /* Words outside any section are a title, or sigrok's "META samplerate". */
        if (word.text[0] != '$' || strcasecmp(word.text, "$end") == 0) {
            continue;
        }
        char text[SECTION_BYTES] = "";
        snprintf(keyword, sizeof keyword, "%s", word.text);
        parser.line = words->line;
        if (!vcd_read_section(words, text, sizeof text, error) ||
            !take_section(&parser, keyword, text, error)) {
            return false;
        }
    }
    settle_timing(&parser);
    return parser.has_logic ||
           recording_fail(recording, error, 0, "this VCD file declares no logic signals");
}
