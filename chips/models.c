#include "chips/model.h"

#include <string.h>
#include <strings.h>

extern const ChipFamily AIP16C22_FAMILY, AIP16C23_FAMILY, AIP31729_FAMILY, FZH1691_FAMILY,
    VK0256C_FAMILY, HT1621_FAMILY, PCF8576_FAMILY;

static const ChipFamily *const FAMILIES[] = {&AIP16C22_FAMILY, &AIP16C23_FAMILY, &AIP31729_FAMILY,
                                             &FZH1691_FAMILY,  &VK0256C_FAMILY,  &HT1621_FAMILY,
                                             &PCF8576_FAMILY};

size_t chip_family_count(void)
{
    return LENGTH(FAMILIES);
}

const ChipFamily *chip_family_at(size_t index)
{
    return FAMILIES[index];
}

size_t chip_model_count(void)
{
    size_t count = 0;
    for (size_t i = 0; i < LENGTH(FAMILIES); i++) {
        count += FAMILIES[i]->part_count;
    }
    return count;
}

const ChipModel *chip_model_at(size_t index)
{
    if (index < LENGTH(FAMILIES)) {
        return FAMILIES[index]->parts;
    }
    size_t part = index - LENGTH(FAMILIES) + 1;
    const ChipFamily *const *family = FAMILIES;
    for (; part >= (*family)->part_count; family++) {
        part -= (*family)->part_count - 1;
    }
    return &(*family)->parts[part];
}

/* The length of the longest of `names` with which `name` begins. */
static size_t longest_stem(const char *name, const char *const *names)
{
    size_t longest = 0;
    for (; *names; names++) {
        size_t length = strlen(*names);
        longest = length > longest && strncasecmp(name, *names, length) == 0 ? length : longest;
    }
    return longest;
}

static size_t own_stem(const ChipModel *model, const char *name)
{
    size_t alias = longest_stem(name, model->aliases);
    return alias ? alias : longest_stem(name, (const char *[]){model->name, NULL});
}

const ChipModel *chip_model_named(const char *name)
{
    for (size_t i = 0; i < chip_model_count() && *name; i++) {
        if (own_stem(chip_model_at(i), name) == strlen(name)) {
            return chip_model_at(i);
        }
    }
    return NULL;
}

/* Part numbers carry suffixes: BU9796AFS, PCF8576DT. */
const ChipModel *chip_model_for_sibling(const char *name)
{
    const ChipModel *best = NULL;
    size_t longest = 0;
    for (size_t i = 0; i < chip_model_count(); i++) {
        const ChipModel *model = chip_model_at(i);
        size_t stem = own_stem(model, name);
        stem = stem ? stem : longest_stem(name, model->siblings);
        if (stem > longest) {
            best = model;
            longest = stem;
        }
    }
    return best;
}
