/* Written by hand, since a line for each part and each pin is what makes the file easy to edit. */

#include "io/escape.h"
#include "io/units.h"
#include "panels/formats.h"
#include "panels/panel_file.h"

#include <string.h>

#define NUMBER "%.15g"

static void write_string(FILE *stream, const char *before, const char *text)
{
    fputs(before, stream);
    write_json_string(stream, text);
}

static void write_header(FILE *stream, const Panel *panel)
{
    const Rating *rating = &panel->rating;
    fprintf(stream, "{\n  \"%s\": %d", PANEL_VERSION_KEY, PANEL_VERSION);
    write_string(stream, ",\n  \"name\": ", panel->name);
    if (panel->note[0]) {
        write_string(stream, ",\n  \"note\": ", panel->note);
    }
    if (rating->known) {
        if (rating->least_volts == rating->most_volts) {
            fprintf(stream, ",\n  \"volts\": " NUMBER, rating->least_volts);
        } else {
            fprintf(stream, ",\n  \"volts\": [" NUMBER ", " NUMBER "]", rating->least_volts,
                    rating->most_volts);
        }
        fprintf(stream, ", \"duty\": %u, \"bias\": %u", rating->duty, rating->bias);
    }
    if (panel->response != USUAL_RESPONSE) {
        write_string(stream, ",\n  \"response\": ", exact_time(panel->response).text);
    }
    fprintf(stream, ",\n  \"size\": [" NUMBER ", " NUMBER "]", panel->width, panel->height);
    if (panel->slant != USUAL_SLANT) {
        fprintf(stream, ", \"slant\": " NUMBER, panel->slant);
    }
}

static void write_place(FILE *stream, const Panel *panel, const Part *part)
{
    if (part->kind != PART_POLYGON) {
        fprintf(stream, ", \"box\": [" NUMBER ", " NUMBER ", " NUMBER ", " NUMBER "]",
                part->frame.x, part->frame.y, part->frame.width, part->frame.height);
        return;
    }
    fputs(", \"points\": [", stream);
    for (size_t i = 0; i < part->vertex_count; i++) {
        Vertex vertex = panel->vertices[part->first_vertex + i];
        fprintf(stream, "%s[" NUMBER ", " NUMBER "]", i ? ", " : "", vertex.x, vertex.y);
    }
    fputc(']', stream);
}

static void write_part(FILE *stream, const Panel *panel, const Part *part)
{
    fprintf(stream, "    {\"%s\"", PART_KEYS[part->kind]);
    write_string(stream, ": ", part->name);
    if (part->kind == PART_DIGIT && part->digit != DIGIT_7) {
        fprintf(stream, ", \"segments\": %d", (int)part->digit);
    }
    if (part->text[0] && strcmp(part->text, part->name) != 0) {
        write_string(stream,
                     part->kind == PART_ICON ? ", \"shape\": " : ", \"text\": ", part->text);
    }
    write_place(stream, panel, part);
    const char *before = ", \"unseen\": [";
    for (unsigned i = 0; part->unseen && i < (unsigned)part->digit; i++) {
        if (part->unseen & digit_strokes(part->digit)[i].strokes) {
            write_string(stream, before, digit_strokes(part->digit)[i].name);
            before = ", ";
        }
    }
    fprintf(stream, "%s%s%s%s}", part->unseen ? "]" : "",
            part->unknown ? ", \"unknown\": true" : "", part->flush_left ? ", \"left\": true" : "",
            part->printed ? ", \"printed\": true" : "");
}

static void write_pixel(FILE *stream, const Panel *panel, unsigned com, unsigned seg)
{
    const Segment *first = panel_next_on_pixel(panel, NULL, com, seg);
    if (!first) {
        fputs("null", stream);
        return;
    }
    const Segment *tied = panel_next_on_pixel(panel, first, com, seg);
    write_string(stream, tied ? "[" : "", first->name);
    while (tied) {
        write_string(stream, ", ", tied->name);
        tied = panel_next_on_pixel(panel, tied, com, seg);
        fputs(tied ? "" : "]", stream);
    }
}

static void write_wiring(FILE *stream, const Panel *panel)
{
    SegMask used = panel_segs(panel);
    unsigned com_count = panel_com_count(panel);
    for (unsigned seg = 0; seg < MAX_SEGS; seg++) {
        if (!(used & SEG_BIT(seg))) {
            continue;
        }
        used &= ~SEG_BIT(seg);
        fprintf(stream, "    \"seg%u\": [", seg);
        for (unsigned com = 0; com < com_count; com++) {
            fputs(com ? ", " : "", stream);
            write_pixel(stream, panel, com, seg);
        }
        fputs(used ? "],\n" : "]\n", stream);
    }
}

void panel_write_json(const Panel *panel, FILE *stream)
{
    write_header(stream, panel);
    fputs(",\n  \"parts\": [\n", stream);
    for (size_t i = 0; i < panel->part_count; i++) {
        write_part(stream, panel, &panel->parts[i]);
        fputs(i + 1 < panel->part_count ? ",\n" : "\n", stream);
    }
    fputs("  ],\n  \"wiring\": {\n", stream);
    write_wiring(stream, panel);
    fputs("  }\n}\n", stream);
}
