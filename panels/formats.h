#pragma once

/* The readers behind panel_read(). Each fills a panel that panel_init() has prepared. */

#include "chips/model.h"
#include "glass/panel.h"
#include "io/input.h"
#include "panels/lettering.h"

#define PANEL_VERSION_KEY "segsim_panel"
enum { PANEL_VERSION = 1 };

/* The key that names a part of each kind in a JSON file. Ends with NULL. */
extern const char *const PART_KEYS[PART_KIND_COUNT + 1];

typedef struct {
    Input *input;
    char *text; /* all of it as UTF-8, which the reader may change; NULL for a ZIP file */
    const ChipModel *chip; /* if NULL, a table's pins are numbered from SEG0 */
    const ChipPackage *package;
    /* Each may be NULL. */
    const Lettering *lettering;
    const char *sheet;
    const Panel *wiring;
} PanelSource;

bool panel_from_json(Panel *panel, const PanelSource *source, Error *error);
bool panel_from_table(Panel *panel, const PanelSource *source, Error *error);
bool panel_from_artwork(Panel *panel, const PanelSource *source, Error *error);

/* Adds to the panel's note, which tells the user what was assumed. */
void panel_note(Panel *panel, const char *format, ...) PRINTF_LIKE(2, 3);

/* The lowest SEG left to glass with this many COMs, since some pins can be either. */
unsigned first_free_seg(const ChipModel *chip, const ChipPackage *package, unsigned com_count);

/* Whether the text fits in `size` bytes, is not empty, and is safe to print as it is. */
bool is_plain_text(const char *text, size_t size);

/* Among those that can be wired, or NULL. A digit's name is only the start of its segments' names,
 * so another kind of part may share it. */
Part *panel_find_part(const Panel *panel, const char *name, bool is_digit);
