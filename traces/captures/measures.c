#include "traces/captures/measures.h"

#include <math.h>

/* An RC edge that takes T from 30% to 70% climbs at about this many swings in T, as it passes
 * its threshold and as it passes 70%. */
#define SLOPE_AT_THRESHOLD 0.3
#define SLOPE_AT_THE_END 0.25
/* The worst of some thousands of differences between two edges. */
#define DEVIATIONS_OF_JITTER 6

static void add_level(Measures *measures, Pin pin, MeasureKind kind, const Swing *swing)
{
    double level = kind == MEASURE_HIGH ? swing->top : swing->base;
    measures->items[measures->count++] =
        (LineMeasure){pin, kind, llround(1000 * level), llround(1000 * swing_doubt(swing))};
}

static void add_edge(Measures *measures, Pin pin, MeasureKind kind, const Recording *recording)
{
    const Swing *swing = &recording_selected(recording, pin)->swing;
    const SlicedLine *line = &recording->slicer->lines[pin];
    SimTime typical = edge_times_typical(kind == MEASURE_RISE ? &line->rises : &line->falls);
    if (typical == 0) {
        return;
    }
    double time_a_volt = (double)typical / (swing->top - swing->base);
    double noise = hypot(swing->noise, swing->step / sqrt(12));
    double jitter = DEVIATIONS_OF_JITTER * noise * time_a_volt / SLOPE_AT_THRESHOLD;
    double blur = (swing->step + swing->noise) / 2 * time_a_volt / SLOPE_AT_THE_END;
    const double most = (double)TIME_S;
    measures->jitter = time_max(measures->jitter, llround(fmin(jitter, most)));
    measures->items[measures->count++] =
        (LineMeasure){pin, kind, typical, recording->slicer->period + llround(fmin(blur, most))};
}

Measures measures_of(const Recording *recording)
{
    Measures measures = {.count = 0};
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        const Channel *channel = recording_selected(recording, pin);
        if (channel && channel->kind == CHANNEL_ANALOG && swing_is_logic(&channel->swing)) {
            add_level(&measures, pin, MEASURE_HIGH, &channel->swing);
            add_level(&measures, pin, MEASURE_LOW, &channel->swing);
            add_edge(&measures, pin, MEASURE_RISE, recording);
            add_edge(&measures, pin, MEASURE_FALL, recording);
        }
    }
    return measures;
}
