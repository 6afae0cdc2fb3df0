#include "traces/captures/capture.h"
#include "traces/waves/writers.h"

#include <inttypes.h>

#define TICK TIME_NS
#define TICK_RATE (1000 * FREQUENCY_MHZ)

typedef struct {
    char text[3];
} Identifier;

/* Letters only, which no reader takes for a time or a keyword. */
static Identifier identifier(size_t number)
{
    const size_t letters = 'Z' - 'A' + 1;
    size_t high = number / letters;
    return (Identifier){{(char)('A' + number % letters), (char)(high ? 'a' + high - 1 : 0), '\0'}};
}

/* So that reading the export back judges its timing no more harshly than the original's. */
static void write_provenance(const Timeline *timeline, FILE *stream)
{
    if (!source_is_timed(timeline->source)) {
        fputs("$comment From decoded traffic: " MADE_UP_TIMING " $end\n", stream);
    } else if (timeline->resolution > TICK) {
        size_t count = timeline->signals.logic_count;
        fprintf(stream, "$comment Acquisition with %zu/%zu channels at %" PRId64 " Hz $end\n",
                count, count, TIME_S / timeline->resolution);
    }
}

static void write_header(const Timeline *timeline, FILE *stream)
{
    const Signals *signals = &timeline->signals;
    fputs("$version segsim $end\n", stream);
    write_provenance(timeline, stream);
    fputs("$timescale 1 ns $end\n$scope module segsim $end\n", stream);
    for (size_t i = 0; i < signals->logic_count; i++) {
        fprintf(stream, "$var wire 1 %s %s $end\n", identifier(i).text, signals->logic[i].name);
    }
    for (size_t i = 0; i < signals->voltage_count; i++) {
        fprintf(stream, "$var real 64 %s %s $end\n", identifier(signals->logic_count + i).text,
                signals->voltages[i].name);
    }
    fputs("$upscope $end\n$enddefinitions $end\n", stream);
}

static void write_values(const Signals *signals, const Moment *moment, PinMask moved, FILE *stream)
{
    for (size_t i = 0; i < signals->logic_count; i++) {
        if (moved & signals->logic[i].bit) {
            fputc(moment->levels & signals->logic[i].bit ? '1' : '0', stream);
            fputs(identifier(i).text, stream);
            fputc('\n', stream);
        }
    }
    for (const VoltageStep *step = moment->steps; step < moment->steps + moment->step_count;
         step++) {
        fprintf(stream, "r%.6g %s\n", step->volts,
                identifier(signals->logic_count + step->index).text);
    }
}

void write_vcd(Timeline *timeline, FILE *stream)
{
    write_header(timeline, stream);
    Playback playback;
    playback_start(&playback, timeline, TICK_RATE, 0);
    int64_t tick = -1;
    PinMask levels = 0;
    while (playback_next(&playback) && !ferror(stream)) {
        bool opening = tick < 0;
        if (playback.tick != tick) {
            tick = playback.tick;
            fprintf(stream, "#%" PRId64 "\n%s", tick, opening ? "$dumpvars\n" : "");
        }
        const Moment *moment = &playback.moment;
        write_values(&timeline->signals, moment, opening ? ~0U : levels ^ moment->levels, stream);
        levels = moment->levels;
        if (opening) {
            fputs("$end\n", stream);
        }
    }
    fprintf(stream, "#%" PRId64 "\n", playback_end_tick(&playback));
}
