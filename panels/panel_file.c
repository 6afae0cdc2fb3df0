#include "panels/panel_file.h"

#include "glass/matrix.h"
#include "io/embedded.h"
#include "io/limits.h"
#include "io/output.h"
#include "io/path.h"
#include "io/suggest.h"
#include "io/text.h"
#include "io/utf8.h"
#include "panels/formats.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum { MAX_PATH_BYTES = 4096 };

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

bool is_plain_text(const char *text, size_t size)
{
    char copy[MAX_NOTE];
    if (!*text || strlen(text) >= size) {
        return false;
    }
    snprintf(copy, sizeof copy, "%s", text);
    utf8_make_printable(copy);
    return strcmp(copy, text) == 0;
}

unsigned first_free_seg(const ChipModel *chip, const ChipPackage *package, unsigned com_count)
{
    return chip ? chip_first_seg(chip, package, chip_duty_for(chip, package, com_count)) : 0;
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

static bool read_either_format(Panel *panel, Input *input, const ChipModel *chip,
                               const ChipPackage *package, Error *error)
{
    if (input_size(input) > LIMIT_PANEL_BYTES) {
        return fail_at(error, input_name(input), 0, "a panel file may have at most %d MiB",
                       LIMIT_PANEL_BYTES >> 20);
    }
    char start[1024];
    text_peek(input, start, sizeof start);
    if (start[strspn(start, " \t\r\n")] == '{' || strstr(start, "\"" PANEL_VERSION_KEY "\"")) {
        return panel_from_json(panel, input, error);
    }
    return panel_from_table(panel, input, chip, package, error);
}

Panel *panel_read(Input *input, const ChipModel *chip, const ChipPackage *package, Error *error)
{
    if (chip && !package) {
        package = &chip->packages[0];
    }
    Panel *panel = panel_create(input_name(input), error);
    if (panel && read_either_format(panel, input, chip, package, error) &&
        (!chip || check_fit(panel, input_name(input), chip, package, error))) {
        return panel;
    }
    panel_free(panel);
    return NULL;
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
    const char *slash = relative_to_file && name[0] != '/' ? strrchr(relative_to_file, '/') : NULL;
    char path[MAX_PATH_BYTES];
    int length =
        snprintf(path, sizeof path, "%.*s%s", slash ? (int)(slash + 1 - relative_to_file) : 0,
                 slash ? relative_to_file : "", name);
    if (length >= MAX_PATH_BYTES) {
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

Panel *panel_load(const char *name_or_path, const char *relative_to_file, const ChipModel *chip,
                  const ChipPackage *package, Error *error)
{
    const BuiltinPanel *builtin = panel_builtin_named(name_or_path);
    Input *input =
        builtin ? open_builtin(builtin, error) : open_file(name_or_path, relative_to_file, error);
    if (!input) {
        return NULL;
    }
    Panel *panel = panel_read(input, chip, package, error);
    input_close(input);
    return panel;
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
