#pragma once

/* The readers behind panel_read(). Each fills a panel that panel_init() has prepared. */

#include "chips/model.h"
#include "glass/panel.h"
#include "io/input.h"

#define PANEL_VERSION_KEY "segsim_panel"
enum { PANEL_VERSION = 1 };

/* The key that names a part of each kind in a JSON file. Ends with NULL. */
extern const char *const PART_KEYS[PART_KIND_COUNT + 1];

bool panel_from_json(Panel *panel, Input *input, Error *error);
/* With a null `chip`, pins are numbered from SEG0. */
bool panel_from_table(Panel *panel, Input *input, const ChipModel *chip, const ChipPackage *package,
                      Error *error);

/* The lowest SEG left to glass with this many COMs, since some pins can be either. */
unsigned first_free_seg(const ChipModel *chip, const ChipPackage *package, unsigned com_count);

/* Whether the text fits in `size` bytes, is not empty, and is safe to print as it is. */
bool is_plain_text(const char *text, size_t size);
