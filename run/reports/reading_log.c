#include "run/reports/reading_log.h"

#include "io/escape.h"

#include <inttypes.h>
#include <string.h>

#define LONGEST_REDRAW TIME_S

static bool has_several_panels(const Run *run)
{
    size_t count = 0;
    for (size_t i = 0; i < MAX_CHIPS; i++) {
        count += run->panels[i] != NULL;
    }
    return count > 1;
}

/* Digits, and the points and colons among them, are in the text instead. */
static size_t lit_names(const Panel *panel, const Sight *sight, const char *names[MAX_PARTS])
{
    bool has_text = panel_has_digits(panel);
    size_t count = 0;
    for (const Part *part = panel->parts; part < panel->parts + panel->part_count; part++) {
        bool is_text =
            part->kind == PART_DIGIT || part->kind == PART_POINT || part->kind == PART_COLON;
        if (!(is_text && has_text) && !part->printed && sight_part(sight, panel, part).lit) {
            names[count++] = part->name;
        }
    }
    return count;
}

static void write_json(FILE *stream, const char *text, const char **names, size_t count)
{
    fputs(", \"text\": ", stream);
    write_json_string(stream, text);
    fputs(", \"lit\": [", stream);
    for (size_t i = 0; i < count; i++) {
        fputs(i > 0 ? ", " : "", stream);
        write_json_string(stream, names[i]);
    }
    fputs("]}\n", stream);
}

static void write_csv(FILE *stream, const char *text, const char **names, size_t count)
{
    char lit[MAX_PARTS * MAX_NAME] = "";
    char *end = lit;
    for (size_t i = 0; i < count; i++) {
        end = stpcpy(stpcpy(end, i > 0 ? " " : ""), names[i]);
    }
    fputc(',', stream);
    write_csv_cell(stream, text);
    fputc(',', stream);
    write_csv_cell(stream, lit);
    fputc('\n', stream);
}

static void on_reading(void *context, size_t chip, SimTime time, const Sight *sight)
{
    const int64_t a_second = TIME_S / TIME_NS;
    ReadingLog *log = context;
    const Panel *panel = log->run->panels[chip];
    if (!panel) {
        return;
    }
    char text[MAX_PANEL_TEXT];
    const char *names[MAX_PARTS];
    size_t count = lit_names(panel, sight, names);
    int64_t ns = run_nanoseconds(log->run, time);
    panel_text(panel, sight, text, sizeof text);
    if (log->json) {
        fprintf(log->stream, "{\"time_ns\": %" PRId64, ns);
    } else {
        fprintf(log->stream, "%s%" PRId64 ".%09" PRId64, ns < 0 ? "-" : "", imaxabs(ns) / a_second,
                imaxabs(ns) % a_second);
    }
    if (has_several_panels(log->run)) {
        fprintf(log->stream, log->json ? ", \"chip\": %zu" : ",%zu", chip);
    }
    (log->json ? write_json : write_csv)(log->stream, text, names, count);
    fflush(log->stream);
    log->count++;
}

bool reading_log_start(ReadingLog *log, Error *error)
{
    Run *run = log->run;
    bool any = false;
    for (size_t i = 0; i < MAX_CHIPS; i++) {
        any |= run->panels[i] != NULL;
    }
    if (!any) {
        return fail_at(error, run->name, 0,
                       "readings need a panel; add --panel (`segsim panels` lists ours, and "
                       "`segsim learn` works out yours)");
    }
    log->readings = readings_open(&run->board, on_reading, log);
    if (!log->readings) {
        return fail(error, "out of memory");
    }
    readings_set_settling(log->readings, log->settling ? log->settling : USUAL_SETTLING);
    if (!log->json) {
        fputs(has_several_panels(run) ? "time,chip,text,lit\n" : "time,text,lit\n", log->stream);
    }
    return true;
}

void reading_log_finish(ReadingLog *log)
{
    if (!log->readings) {
        return;
    }
    SimTime blur = readings_longest_blur(log->readings);
    readings_close(log->readings);
    log->readings = NULL;
    if (blur >= LONGEST_REDRAW) {
        run_remark(log->run,
                   "for %s the glass changed too often to settle, and gave no reading; a shorter "
                   "--settle logs more",
                   time_text(blur).text);
    }
    if (log->count == 0) {
        run_remark(log->run, "the glass never showed anything. If the recording starts after the "
                             "firmware set the chip up, add --prelude; `segsim replay` says more");
    }
}
