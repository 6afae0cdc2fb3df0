#pragma once

/* Panels from the built-in set, JSON files, glass makers' pin tables and artwork. */

#include "chips/model.h"
#include "glass/panel.h"
#include "io/input.h"

#include <stdio.h>

/* `name_or_path` is a built-in's name or a file, whose format is told by its content. A relative
 * path starts from the folder of `relative_to_file`, or the working folder if that is NULL.
 * A panel that needs a COM or SEG which the package lacks is refused. A null `package` is the
 * default, and a null `chip` accepts any wiring. */
Panel *panel_load(const char *name_or_path, const char *relative_to_file, const ChipModel *chip,
                  const ChipPackage *package, Error *error);
Panel *panel_read(Input *input, const ChipModel *chip, const ChipPackage *package, Error *error);

/* What a file may leave the user to say. Each may be NULL. */
typedef struct {
    const char *wiring;    /* another panel, which wires an SVG's shapes by their names */
    const char *lettering; /* of its digits' strokes */
    const char *encoding;
    const char *sheet; /* a name or a number, among a file's tables */
} PanelHints;

/* As panel_load(). The wiring's path starts from the working folder. */
Panel *panel_load_with(const char *name_or_path, const char *relative_to_file,
                       const PanelHints *hints, const ChipModel *chip, const ChipPackage *package,
                       Error *error);

/* What to draw when there is no panel: a square for each pixel that the package can drive. */
Panel *panel_matrix(const ChipModel *chip, const ChipPackage *package, Error *error);

/* An empty panel, named after a file. */
Panel *panel_create(const char *file, Error *error);
void panel_name_after(Panel *panel, const char *file);
/* Accepts NULL. */
void panel_free(Panel *panel);

typedef struct {
    const char *name;
    const char *chip; /* the one that it was made for */
} BuiltinPanel;

size_t panel_builtin_count(void);
const BuiltinPanel *panel_builtin_at(size_t index);
/* Ignores letter case, and returns NULL for no match. */
const BuiltinPanel *panel_builtin_named(const char *name);

/* As a panel file that loads back to the same panel. */
void panel_write_json(const Panel *panel, FILE *stream);
bool panel_save(const Panel *panel, const char *path, Error *error);
