#include "panels/panel_file.h"

#include "glass/matrix.h"
#include "io/documents/legacy.h"
#include "io/embedded.h"
#include "io/limits.h"
#include "io/output.h"
#include "io/path.h"
#include "io/suggest.h"
#include "io/utf8.h"
#include "panels/formats.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

extern const EmbeddedFile PANEL_FILES[];

static const BuiltinPanel BUILTINS[] = {
    {"clock", "aip16c22"},  {"meter", "aip16c23"}, {"thermostat", "aip31729"}, {"scale", "fzh1691"},
    {"dm8ba10", "vk0256c"}, {"pdc-6x1", "ht1621"}, {"khm1207a", "ht1621"},
};

size_t panel_builtin_count(void)
{
    return LENGTH(BUILTINS);
}

const BuiltinPanel *panel_builtin_at(size_t index)
{
    return &BUILTINS[index];
}

const BuiltinPanel *panel_builtin_named(const char *name)
{
    for (size_t i = 0; i < LENGTH(BUILTINS); i++) {
        if (strcasecmp(BUILTINS[i].name, name) == 0) {
            return &BUILTINS[i];
        }
    }
    return NULL;
}

static bool check_fit(const Panel *panel, const char *file, const ChipModel *chip,
                      const ChipPackage *package, Error *error)
{
    unsigned com_count = panel_com_count(panel);
    unsigned most = chip_package_coms(chip, package);
    if (com_count > most) {
        return fail_at(error, file, 0, "the panel uses COM%u, but the %s has only COM0 to COM%u",
                       com_count - 1, chip->title, most - 1);
    }
    unsigned first = first_free_seg(chip, package, com_count);
    for (size_t i = 0; i < panel->segment_count; i++) {
        const Segment *segment = &panel->segments[i];
        if (segment->seg < first || segment->seg >= package->seg_count) {
            return fail_at(error, file, 0,
                           "segment \"%s\" is on SEG%u, but with %u COMs the %s in %s has only "
                           "SEG%u to SEG%u",
                           segment->name, segment->seg, com_count, chip->title, package->name,
                           first, package->seg_count - 1);
        }
        if (!(chip_package_segs(package) & SEG_BIT(segment->seg))) {
            return fail_at(error, file, 0, "segment \"%s\" is on SEG%u, which the %s in %s lacks",
                           segment->name, segment->seg, chip->title, package->name);
        }
    }
    return true;
}

void panel_name_after(Panel *panel, const char *file)
{
    snprintf(panel->name, sizeof panel->name, "%s", *path_name(file) ? path_name(file) : file);
    char *extension = strrchr(panel->name, '.');
    if (extension && extension > panel->name) {
        *extension = '\0';
    }
    utf8_make_printable(panel->name);
}

Panel *panel_create(const char *file, Error *error)
{
    Panel *panel = malloc(sizeof *panel);
    if (!panel) {
        fail(error, "out of memory");
        return NULL;
    }
    panel_init(panel, "");
    panel_name_after(panel, file);
    return panel;
}

/* Whether that is the first element, after any comments and declarations. */
static bool opens_svg(const char *text)
{
    while ((text = strchr(text, '<')) && (text[1] == '!' || text[1] == '?')) {
        text = strncmp(text, "<!--", strlen("<!--")) == 0 ? strstr(text, "-->") : text + 1;
        if (!text) {
            return false;
        }
    }
    size_t length = text ? strcspn(text, ": \t\n>") : 0;
    return text && (strncmp(text, "<svg", strlen("<svg")) == 0 ||
                    strncmp(text + length, ":svg", strlen(":svg")) == 0);
}

static bool read_text(Panel *panel, PanelSource *source, const PanelHints *hints, Error *error)
{
    CodePage guessed;
    /* Artwork says its own encoding; the hint is for the table that wires it. */
    source->text = legacy_read_all(source->input, LIMIT_PANEL_BYTES,
                                   source->wiring ? NULL : hints->encoding, &guessed, error);
    if (!source->text) {
        return false;
    }
    char start[1024];
    snprintf(start, sizeof start, "%s", source->text + strspn(source->text, " \t\n"));
    if (*start == '{' || (*start != '#' && strstr(start, "\"" PANEL_VERSION_KEY "\""))) {
        return panel_from_json(panel, source, error);
    }
    if (guessed.name[0]) {
        panel_note(panel,
                   "Read as %s; if names look wrong, give --encoding%s or save it as UTF-8. ",
                   guessed.name, guessed.unaided ? ", install " UCHARDET_PACKAGES : "");
    }
    /* A README may start with HTML. */
    if (strncmp(start, "<?xml", strlen("<?xml")) == 0 ||
        (*start == '<' && opens_svg(source->text))) {
        return panel_from_artwork(panel, source, error);
    }
    return panel_from_table(panel, source, error);
}

static bool read_any_format(Panel *panel, PanelSource *source, const PanelHints *hints,
                            Error *error)
{
    const char *file = input_name(source->input);
    if (input_size(source->input) > LIMIT_PANEL_BYTES) {
        return fail_at(error, file, 0, "a panel file may have at most %d MiB",
                       LIMIT_PANEL_BYTES >> 20);
    }
    char magic[sizeof "%PDF"] = "";
    size_t got = 0;
    if (!input_read_at(source->input, 0, magic, sizeof magic - 1, &got, error)) {
        return false;
    }
    static const char *const others[][2] = {
        {"%PDF", "is a PDF; paste its pin table into a text file"},
        {"\xD0\xCF\x11\xE0",
         "is in Excel's old format, or has a password; save it as plain .xlsx or CSV"},
        {"\x1F\x8B", "is compressed; unpack it, or save the drawing as plain SVG"},
    };
    for (size_t i = 0; i < LENGTH(others); i++) {
        if (strncmp(magic, others[i][0], strlen(others[i][0])) == 0) {
            return fail_at(error, file, 0, "%s", others[i][1]);
        }
    }
    return strcmp(magic, "PK\3\4") == 0 ? panel_from_table(panel, source, error)
                                        : read_text(panel, source, hints, error);
}

static Panel *read_with(PanelSource source, const PanelHints *hints, Error *error)
{
    const char *file = input_name(source.input);
    Lettering lettering;
    if (hints->lettering && !lettering_parse(hints->lettering, &lettering, error)) {
        return NULL;
    }
    source.lettering = hints->lettering ? &lettering : NULL;
    source.sheet = hints->sheet;
    source.package = source.chip && !source.package ? &source.chip->packages[0] : source.package;
    Panel *panel = panel_create(file, error);
    bool read = panel && read_any_format(panel, &source, hints, error) &&
                (!source.wiring || panel->artwork ||
                 fail_at(error, file, 0, "only SVG artwork takes its wiring from another file")) &&
                (!source.chip || check_fit(panel, file, source.chip, source.package, error));
    free(source.text);
    if (!read) {
        panel_free(panel);
        return NULL;
    }
    return panel;
}

Panel *panel_read(Input *input, const ChipModel *chip, const ChipPackage *package, Error *error)
{
    return read_with((PanelSource){.input = input, .chip = chip, .package = package},
                     &(PanelHints){0}, error);
}

static Input *open_builtin(const BuiltinPanel *builtin, Error *error)
{
    const EmbeddedFile *file = PANEL_FILES;
    while (strcmp(file->name, builtin->name) != 0) {
        file++;
    }
    return input_from_memory(file->name, file->text, file->size, error);
}

static Input *open_file(const char *name, const char *relative_to_file, Error *error)
{
    char path[MAX_PATH_TEXT];
    path_beside(relative_to_file, name, path);
    if (strlen(path) + 1 == sizeof path) {
        fail(error, "the panel's path is too long: %.60s...", path);
        return NULL;
    }
    if (!strpbrk(name, "./") && strcmp(path, "-") != 0 && access(path, F_OK) != 0) {
        const char *names[LENGTH(BUILTINS) + 1] = {0};
        for (size_t i = 0; i < LENGTH(BUILTINS); i++) {
            names[i] = BUILTINS[i].name;
        }
        fail(error, "there is no built-in panel or file named \"%.60s\"; %s", name,
             suggest(name, names).text);
        return NULL;
    }
    return input_open(path, error);
}

static Panel *load(const char *name, const char *relative_to_file, PanelSource source,
                   const PanelHints *hints, Error *error)
{
    const BuiltinPanel *builtin = panel_builtin_named(name);
    source.input =
        builtin ? open_builtin(builtin, error) : open_file(name, relative_to_file, error);
    Panel *panel = source.input ? read_with(source, hints, error) : NULL;
    input_close(source.input);
    return panel;
}

Panel *panel_load_with(const char *name_or_path, const char *relative_to_file,
                       const PanelHints *hints, const ChipModel *chip, const ChipPackage *package,
                       Error *error)
{
    PanelSource source = {.chip = chip, .package = package};
    Panel *wiring = hints->wiring ? load(hints->wiring, NULL, source, hints, error) : NULL;
    source.wiring = wiring;
    Panel *panel = wiring || !hints->wiring
                       ? load(name_or_path, relative_to_file, source, hints, error)
                       : NULL;
    panel_free(wiring);
    return panel;
}

Panel *panel_load(const char *name_or_path, const char *relative_to_file, const ChipModel *chip,
                  const ChipPackage *package, Error *error)
{
    return panel_load_with(name_or_path, relative_to_file, &(PanelHints){0}, chip, package, error);
}

Panel *panel_matrix(const ChipModel *chip, const ChipPackage *package, Error *error)
{
    package = package ? package : &chip->packages[0];
    Panel *panel = panel_create("matrix", error);
    if (panel) {
        panel_make_matrix(panel, chip->max_coms, package->first_seg, package->seg_count);
    }
    return panel;
}

void panel_free(Panel *panel)
{
    if (panel) {
        free(panel->artwork);
    }
    free(panel);
}

bool panel_save(const Panel *panel, const char *path, Error *error)
{
    Output *output = output_open(path, error);
    if (!output) {
        return false;
    }
    panel_write_json(panel, output_stream(output));
    return output_commit(output, error);
}
