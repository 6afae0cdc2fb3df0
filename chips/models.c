#include "chips/model.h"

#include <string.h>
#include <strings.h>

extern const ChipModel AIP16C22, AIP16C23, AIP31729, FZH1691, VK0256C;

static const ChipModel *const MODELS[] = {&AIP16C22, &AIP16C23, &AIP31729, &FZH1691, &VK0256C};

size_t chip_model_count(void)
{
    return LENGTH(MODELS);
}

const ChipModel *chip_model_at(size_t index)
{
    return MODELS[index];
}

const ChipModel *chip_model_named(const char *name)
{
    for (size_t i = 0; i < LENGTH(MODELS); i++) {
        if (strcasecmp(name, MODELS[i]->name) == 0) {
            return MODELS[i];
        }
    }
    return NULL;
}

const ChipModel *chip_model_for_sibling(const char *name)
{
    for (size_t i = 0; i < LENGTH(MODELS); i++) {
        for (const char *const *sibling = MODELS[i]->siblings; *sibling; sibling++) {
            /* Part numbers carry suffixes: BU9796AFS, HT16C22A. */
            if (strncasecmp(name, *sibling, strlen(*sibling)) == 0) {
                return MODELS[i];
            }
        }
    }
    return NULL;
}

const ChipPackage *chip_package_named(const ChipModel *model, const char *name)
{
    for (size_t i = 0; i < MAX_PACKAGES && model->packages[i].name; i++) {
        if (!name || strcasecmp(name, model->packages[i].name) == 0) {
            return &model->packages[i];
        }
    }
    return NULL;
}
