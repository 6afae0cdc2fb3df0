#include "traces/captures/recording/recording.h"

#include "io/grow.h"
#include "io/limits.h"
#include "io/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

Recording *recording_open(Input *input, const Format *format, Error *error)
{
    Recording *recording = malloc(sizeof *recording);
    if (!recording) {
        fail_at(error, input_name(input), 0, "out of memory");
        return NULL;
    }
    *recording = (Recording){
        .input = input,
        .format = format,
        .state = calloc(1, format->state_size),
        .changes = {.pending.time = TIME_LONG_AGO,
                    .last_levels = UINT64_MAX,
                    .samples = malloc((BATCH + BATCH_SLACK) * sizeof(PinSample))},
        .batch_size = BATCH,
    };
    if (((recording->state && recording->changes.samples) ||
         recording_out_of_memory(recording, error)) &&
        (!format->member || (recording->archive = archive_open(input, error))) &&
        format->open(recording, error)) {
        return recording;
    }
    recording_close(recording);
    return NULL;
}

void recording_close(Recording *recording)
{
    if (!recording) {
        return;
    }
    if (recording->state) {
        recording->format->close(recording);
    }
    for (size_t i = 0; i < recording->channel_count; i++) {
        free(recording->channels[i].name);
    }
    archive_close(recording->archive);
    free(recording->channels);
    free(recording->changes.samples);
    free(recording->slicer);
    free(recording->gauges);
    free(recording->state);
    free(recording);
}

static bool listen_to(Recording *recording, const Selection *selection, Error *error)
{
    recording->selection = *selection;
    Swing swings[MAX_WIRES] = {{0}};
    FOR_EACH_WIRE (slot, selection->used) {
        const Channel *channel = recording_selected(recording, slot);
        if (channel->kind == CHANNEL_ANALOG) {
            recording->analog |= 1U << slot;
            swings[slot] = channel->swing;
        }
    }
    if (recording->analog && !recording->gauges &&
        !(recording->slicer = slicer_create(recording->analog, selection->has_supply, swings))) {
        return recording_out_of_memory(recording, error);
    }
    return !recording->format->start || recording->format->start(recording, error);
}

static Recording *open_again(const Recording *recording, Error *error)
{
    Recording *again = recording_open(recording->input, recording->format, error);
    if (again && again->channel_count != recording->channel_count) {
        recording_fail(recording, error, 0, "changed while it was being read");
        recording_close(again);
        return NULL;
    }
    if (again) {
        again->watcher = recording->watcher;
        for (size_t i = 0; i < again->channel_count; i++) {
            again->channels[i].swing = recording->channels[i].swing;
        }
    }
    return again;
}

/* Finds the levels of the analog channels among `wanted` that lack them. */
static bool gauge(Recording *recording, const Selection *wanted, Error *error)
{
    Selection selection = *wanted;
    FOR_EACH_WIRE (slot, wanted->used) {
        const Channel *channel = &recording->channels[wanted->wires[slot].channel];
        selection.used ^= (PinMask)(channel->kind != CHANNEL_ANALOG || channel->gauged) << slot;
    }
    if (selection.used == 0) {
        return true;
    }
    Recording *pass = open_again(recording, error);
    if (pass && !(pass->gauges = gauges_create(selection.used))) {
        recording_close(pass);
        return recording_out_of_memory(recording, error);
    }
    bool ok = pass && listen_to(pass, &selection, error) && recording_read(pass, error);
    FOR_EACH_WIRE (slot, ok ? selection.used : 0) {
        Channel *channel = &recording->channels[selection.wires[slot].channel];
        channel->swing = gauge_read(&pass->gauges->slots[slot]);
        channel->gauged = true;
    }
    if (ok && pass->finished) {
        recording->gauged_length = pass->gauges->last - pass->gauges->first;
    }
    recording_close(pass);
    return ok;
}

/* Other channels may have ended a gauging before any of these lines began to move. */
static void forget_idle_levels(Recording *recording, const Selection *selection)
{
    bool sure = recording->gauged_length > 0;
    FOR_EACH_WIRE (pin, selection->used & ALL_PINS) {
        sure |= recording->channels[selection->wires[pin].channel].swing.busy;
    }
    for (size_t i = 0; !sure && i < recording->channel_count; i++) {
        recording->channels[i].gauged = false;
    }
}

bool recording_select(Recording *recording, const Selection *selection, Error *error)
{
    forget_idle_levels(recording, selection);
    return gauge(recording, selection, error) && listen_to(recording, selection, error);
}

Recording *recording_reopen(Recording *recording, const Selection *selection, Error *error)
{
    Recording *again = gauge(recording, selection, error) ? open_again(recording, error) : NULL;
    if (again && !listen_to(again, selection, error)) {
        recording_close(again);
        return NULL;
    }
    return again;
}

void recording_put_volts(Recording *recording, SimTime time, PinMask levels,
                         const float volts[MAX_WIRES])
{
    if (recording->gauges) {
        gauges_put(recording->gauges, recording->analog, time, volts);
        recording->batch_size = recording->gauges->enough ? 0 : BATCH;
    } else {
        slicer_put(recording->slicer, &recording->changes, time, levels, volts);
    }
}

bool recording_read(Recording *recording, Error *error)
{
    recording->changes.count = 0;
    bool ok = true;
    while (ok && !recording->finished && !recording_is_full(recording)) {
        ok = recording->format->read(recording, error) &&
             progress_report(recording->watcher, recording->progress, error);
    }
    return ok;
}

void recording_finish(Recording *recording, SimTime end)
{
    if (recording->slicer) {
        slicer_finish(recording->slicer, &recording->changes);
    }
    changes_flush(&recording->changes);
    recording->finished = true;
    recording->end = end;
    recording->progress = 1;
}

static const char *last_bytes(const char *text, size_t most)
{
    size_t length = strlen(text);
    return length > most ? text + length - most : text;
}

/* The number in a name that the analyser made up: "D5", "Channel 5", "CH5". */
static int number_in(const char *name)
{
    const char *digits = name + strspn(name, "CHANELDchaneld_ ");
    size_t length = strspn(digits, "0123456789");
    bool numbered = length > 0 && length <= 3 && digits[length] == '\0';
    return numbered ? (int)strtol(digits, NULL, 10) : NO_NUMBER;
}

Channel *recording_add_channel(Recording *recording, const char *scope, const char *name,
                               uint64_t source, Error *error)
{
    if (recording->channel_count == LIMIT_CHANNELS) {
        recording_fail(recording, error, 0, "is over the limit of %d signals", LIMIT_CHANNELS);
        return NULL;
    }
    name = last_bytes(name, LIMIT_CHANNEL_NAME_BYTES);
    scope = last_bytes(scope, LIMIT_CHANNEL_NAME_BYTES - strlen(name));
    size_t size = strlen(scope) + strlen(name) + 1;
    Channel *channels = grow_array(recording->channels, &recording->channel_capacity,
                                   recording->channel_count + 1, sizeof *channels);
    recording->channels = channels ? channels : recording->channels;
    char *full_name = channels ? malloc(size) : NULL;
    if (!full_name) {
        recording_out_of_memory(recording, error);
        return NULL;
    }
    snprintf(full_name, size, "%s%s", scope, name);
    utf8_make_printable(full_name);
    Channel *channel = &recording->channels[recording->channel_count++];
    *channel = (Channel){.name = full_name,
                         .leaf = full_name + strlen(scope),
                         .number = number_in(name),
                         .width = 1,
                         .source = source,
                         .decoded_as = NO_PIN};
    return channel;
}

bool recording_add_input(Recording *recording, int number, const char *name, const char *stem,
                         uint64_t source, Error *error)
{
    char made_up[32];
    snprintf(made_up, sizeof made_up, "%s%d", stem, number);
    Channel *channel =
        recording_add_channel(recording, "", name && *name ? name : made_up, source, error);
    if (channel) {
        channel->number = number;
    }
    return channel;
}

WireName recording_wire_name(const Recording *recording, Wire wire)
{
    const Channel *channel = &recording->channels[wire.channel];
    const char *shown = channel->leaf;
    for (size_t i = 0; i < recording->channel_count && shown == channel->leaf; i++) {
        const Channel *other = &recording->channels[i];
        if (other->source != channel->source && strcmp(other->leaf, channel->leaf) == 0) {
            shown = channel->name;
        }
    }
    WireName name;
    long index = channel->first_bit + (channel->ascending ? -(long)wire.bit : (long)wire.bit);
    shown = last_bytes(shown, sizeof name.text - sizeof "[-2147483648]");
    snprintf(name.text, sizeof name.text, channel->width > 1 ? "%s[%ld]" : "%s", shown, index);
    utf8_make_printable(name.text);
    return name;
}

bool recording_same_wire(const Recording *recording, Wire a, Wire b)
{
    return a.bit == b.bit &&
           recording->channels[a.channel].source == recording->channels[b.channel].source;
}

void recording_note(Recording *recording, const char *format, ...)
{
    char note[sizeof recording->notes];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(note, sizeof note, format, arguments);
    va_end(arguments);
    size_t used = strlen(recording->notes);
    if (used + strlen("; ") + strlen(note) < sizeof recording->notes) {
        stpcpy(stpcpy(recording->notes + used, "; "), note);
    }
}

/* ASSUMED: any pace will do for a file that gives none, since its timing is not judged. */
void recording_lacks_rate(Recording *recording)
{
    recording->timing = TIMING_UNKNOWN;
    recording_note(recording, "the file has no time scale, so %s a sample is assumed",
                   time_text(UNKNOWN_PERIOD).text);
}

bool recording_too_long(const Recording *recording, long line, Error *error)
{
    return recording_fail(recording, error, line, "the recording is over the limit of %d hours",
                          (int)(TIME_LIMIT / TIME_HOUR));
}

bool recording_out_of_memory(const Recording *recording, Error *error)
{
    return recording_fail(recording, error, 0, "out of memory");
}
