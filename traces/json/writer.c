#include "traces/json/writer.h"

#include "io/units.h"
#include "traces/json/header.h"

#include <inttypes.h>

bool writer_open(TraceWriter *writer, const char *path, bool json_lines, Error *error)
{
    *writer = (TraceWriter){.output = output_open(path, error), .json_lines = json_lines};
    writer->stream = writer->output ? output_stream(writer->output) : NULL;
    return writer->output != NULL;
}

void writer_header(TraceWriter *writer, const Run *run, Frequency clock, const char *note)
{
    fputs(writer->json_lines ? "{" : "{\n  ", writer->stream);
    header_write(writer->stream, run, clock, note);
    fputs(writer->json_lines ? "}" : ",\n  \"steps\": [", writer->stream);
}

void writer_begin_step(TraceWriter *writer, SimTime at)
{
    fputs(writer->json_lines       ? "\n{"
          : writer->step_count > 0 ? ",\n    {"
                                   : "\n    {",
          writer->stream);
    writer->step_count++;
    if (at != TIME_NEVER) {
        fprintf(writer->stream, "\"at\": \"%s\"", exact_time(at).text);
    }
}

static void write_pins(FILE *stream, Driver old, Driver host)
{
    const char *separator = "";
    fputs(", \"pins\": {", stream);
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        PinMask bit = PIN_BIT(pin);
        if (((old.low ^ host.low) | (old.high ^ host.high)) & bit) {
            fprintf(stream, "%s\"%s\": %s", separator, pin_name(pin),
                    host.low & bit    ? "0"
                    : host.high & bit ? "1"
                                      : "\"z\"");
            separator = ", ";
        }
    }
    fputc('}', stream);
}

void writer_input(TraceWriter *writer, const Board *board, const BoardInput *input)
{
    static const char *const faults[] = {
        [FAULT_NONE] = "none", [FAULT_ABSENT] = "absent", [FAULT_NACK] = "nack"};
    FILE *stream = writer->stream;
    Driver old = board->sim.nets.host;
    PinMask pins = protocol_pins(board->config.protocol);
    writer_begin_step(writer, input->time);
    if (input->kind == INPUT_DRIVE) {
        write_pins(stream, old, (Driver){input->drive.low & pins, input->drive.high & pins});
    } else if (input->kind == INPUT_SOURCE) {
        write_pins(stream, old, (Driver){.low = ~input->source.levels & pins});
    } else if (input->kind == INPUT_SAMPLE && pins & PIN_BIT(input->sample)) {
        fprintf(stream, ", \"sample\": \"%s\"", pin_name(input->sample));
    } else if (input->kind == INPUT_SUPPLY) {
        fprintf(stream, ", \"%s\": %g", input->supply.which == SUPPLY_VDD ? "vdd" : "vlcd",
                volts(input->supply.level));
        if (input->supply.ramp > 0) {
            fprintf(stream, ", \"ramp\": \"%s\", \"background\": true",
                    exact_time(input->supply.ramp).text);
        }
    } else if (input->kind == INPUT_OSCIN) {
        fprintf(stream, ", \"oscin\": \"%s\"", exact_frequency(input->oscin).text);
    } else if (input->kind == INPUT_DOUBT) {
        fprintf(stream, ", \"doubt\": \"%s\"", exact_time(input->doubt).text);
    } else if (input->kind == INPUT_FAULT) {
        fprintf(stream, ", \"fault\": \"%s\"", faults[input->fault.kind]);
        if (input->fault.kind == FAULT_NACK) {
            fprintf(stream, ", \"after\": %" PRIu32, input->fault.after);
        }
    }
    fputc('}', stream);
}

bool writer_finish(TraceWriter *writer, Error *error)
{
    fputs(writer->json_lines ? "\n" : "\n  ]\n}\n", writer->stream);
    return output_commit(writer->output, error);
}
