#include "cli/command.h"

#include "cli/options.h"
#include "cli/picture.h"
#include "io/output.h"
#include "panels/art.h"
#include "panels/header/header.h"
#include "panels/panel_file.h"
#include "panels/wiring.h"
#include "run/reports/prose.h"
#include "sim/phrase.h"

#include <string.h>

typedef struct {
    const ChipModel *chip;
    const char *package;
    PanelHints hints;
    const char *json_path;
    const char *png_path;
    const char *header_path;
    const char *prefix;
} Request;

static Quantity rated_volts(const Rating *rating)
{
    Quantity volts_text;
    snprintf(volts_text.text, sizeof volts_text.text,
             rating->least_volts == rating->most_volts ? "%g V" : "%g-%g V", rating->least_volts,
             rating->most_volts);
    return volts_text;
}

static bool list_panels(Error *error)
{
    for (size_t i = 0; i < panel_builtin_count(); i++) {
        const BuiltinPanel *builtin = panel_builtin_at(i);
        Panel *panel = panel_load(builtin->name, NULL, NULL, NULL, error);
        if (!panel) {
            return false;
        }
        printf("%-11s %-9s %-8s 1/%u duty  %.*s\n", builtin->name, builtin->chip,
               rated_volts(&panel->rating).text, panel->rating.duty, (int)strcspn(panel->note, "."),
               panel->note);
        panel_free(panel);
    }
    puts(
        "\n`segsim panels NAME` shows one's wiring. A JSON file, a pin table or an SVG works too.");
    return true;
}

static void describe(const Panel *panel, const ChipModel *chip, const ChipPackage *package)
{
    printf("%s: %zu segment%s", panel->name, panel->segment_count, plural(panel->segment_count));
    if (panel->rating.known) {
        printf(", for %s at 1/%u duty and 1/%u bias\n", rated_volts(&panel->rating).text,
               panel->rating.duty, panel->rating.bias);
    } else {
        puts(", with no rating");
    }
    if (panel->note[0]) {
        prose_wrap(stdout, "  ", panel->note);
    }
    Sight sight = {0};
    panel_wired(panel, sight.lit);
    putchar('\n');
    panel_art(stdout, "  ", panel, &sight);
    if (chip) {
        printf("\nOn the %s:\n", chip->title);
    } else {
        puts("\nWiring (add --chip for the RAM addresses):");
    }
    panel_write_wiring(stdout, panel, chip, package);
}

static bool save_picture(const Panel *panel, const char *path, Error *error)
{
    GlassView view = {.panel = panel};
    for (size_t i = 0; i < panel->segment_count; i++) {
        view.darkness[i] = 1;
    }
    const PictureModule *module = picture_module(error);
    return module && module->save_glass(path, &view, 1, error);
}

static bool save_header(const Panel *panel, const ChipModel *chip, const ChipPackage *package,
                        const Request *request, Error *error)
{
    Output *output = output_open(request->header_path, error);
    if (!output) {
        return false;
    }
    for (const Part *part = panel->parts; part < panel->parts + panel->part_count; part++) {
        if (header_leaves_out(panel, part)) {
            fprintf(stderr, "The header lacks the wiring of \"%s\" that is still open.\n",
                    part->name);
        }
    }
    panel_write_header(output_stream(output), panel, chip, package,
                       request->prefix ? request->prefix : USUAL_HEADER_PREFIX);
    return output_commit(output, error);
}

static bool take_prefix(void *field, const char *value, Error *error)
{
    return header_check_prefix(value, error) && take_text(field, value, error);
}

static bool show_panel(const char *name, const Request *request, Error *error)
{
    const BuiltinPanel *builtin = panel_builtin_named(name);
    const ChipModel *chip =
        request->chip || !builtin ? request->chip : chip_model_named(builtin->chip);
    if ((request->package || request->header_path) && !chip) {
        return fail(error, "%s needs --chip", request->package ? "--package" : "--header");
    }
    const ChipPackage *package = chip ? setup_find_package(chip, request->package, error) : NULL;
    if (chip && !package) {
        return false;
    }
    Panel *panel = panel_load_with(name, NULL, &request->hints, chip, package, error);
    if (!panel) {
        return false;
    }
    if (!request->json_path && !request->png_path && !request->header_path) {
        describe(panel, chip, package);
    } else if (panel->origin != PANEL_DRAWN) {
        prose_wrap(stderr, "", panel->note);
    }
    if (request->json_path && panel->artwork) {
        fputs("The JSON file has the wiring and the places, but not the artwork.\n", stderr);
    }
    bool done = (!request->json_path || panel_save(panel, request->json_path, error)) &&
                (!request->png_path || save_picture(panel, request->png_path, error)) &&
                (!request->header_path || save_header(panel, chip, package, request, error));
    panel_free(panel);
    return done;
}

int command_panels(int argc, char **argv)
{
    static const Option options[] = {
        {"--chip", "NAME", "The chip that drives it (default: a built-in panel's own)",
         take_chip_model, offsetof(Request, chip)},
        {"--package", "NAME", "The chip's package (`segsim chips NAME` lists them)", take_text,
         offsetof(Request, package)},
        {"--panel-wiring", "FILE", "A pin table or a panel that wires an SVG's shapes, by name",
         take_text, offsetof(Request, hints.wiring)},
        {"--lettering", "LETTERS",
         "Its letters for the middle bars, the upper three inner strokes and the lower three, each "
         "from the left: G1,G2,H,I,J,K,L,M",
         take_text, offsetof(Request, hints.lettering)},
        {"--encoding", "NAME", "Of a pin table, such as GBK (default: detected)", take_text,
         offsetof(Request, hints.encoding)},
        {"--sheet", "NAME|N",
         "Which of a file's sheets or tables (default: all that are pin tables)", take_text,
         offsetof(Request, hints.sheet)},
        {"-o|--output", "FILE", "Save it as JSON, to refine", take_output,
         offsetof(Request, json_path)},
        {"--png", "FILE", "Draw it with every segment lit", take_output,
         offsetof(Request, png_path)},
        {"--header", "FILE", "Write its wiring, a font and functions to draw with, as a C header",
         take_product, offsetof(Request, header_path)},
        {"--prefix", "WORD", "Starts each name in that header (default: " USUAL_HEADER_PREFIX ")",
         take_prefix, offsetof(Request, prefix)},
        {0},
    };
    Request request = {0};
    const Syntax syntax = {"panels",
                           "[NAME|FILE] [OPTION...]",
                           "Lists the built-in panels, or shows a panel and its wiring.",
                           "  segsim panels clock\n"
                           "  segsim panels table.csv --chip aip16c22 -o panel.json\n"
                           "  segsim panels panel.json --chip aip16c22 --header glass.h\n",
                           {{"Options", options, &request}}};
    Operands names;
    int status = EXIT_PASSED;
    if (!arguments_parse(&syntax, argc, argv, &names, &status)) {
        return status;
    }
    if (names.count > 1 || (names.count == 0 && argc > 0)) {
        return usage_error(&syntax, "name one panel");
    }
    Error error;
    bool done = names.count ? show_panel(names.items[0], &request, &error) : list_panels(&error);
    return done ? EXIT_PASSED : complain(&error);
}
