/* What follows from a part's row. */

#include "chips/model.h"

#include <strings.h>

const ChipPackage *chip_package_named(const ChipModel *model, const char *name)
{
    for (size_t i = 0; i < MAX_PACKAGES && model->packages[i].name; i++) {
        if (!name || strcasecmp(name, model->packages[i].name) == 0) {
            return &model->packages[i];
        }
    }
    return NULL;
}

double chip_slowest(const ChipModel *model, Millivolts vdd)
{
    bool closer = model->slowest_at_5v > 0 && vdd >= model->timing->high_supply_from;
    return closer ? model->slowest_at_5v : model->slowest;
}

SegMask chip_package_segs(const ChipPackage *package)
{
    return (SEG_BIT(package->seg_count) - SEG_BIT(package->first_seg)) & ~package->missing_segs;
}

unsigned chip_package_coms(const ChipModel *model, const ChipPackage *package)
{
    return model->max_coms - package->missing_coms;
}

unsigned chip_first_seg(const ChipModel *model, const ChipPackage *package, unsigned duty)
{
    unsigned own_pins = model->max_coms - model->shared_coms;
    unsigned taken = duty > own_pins ? duty - own_pins : 0;
    return taken > package->first_seg ? taken : package->first_seg;
}

unsigned chip_duty_for(const ChipModel *model, const ChipPackage *package, unsigned com_count)
{
    const uint8_t *duty = model->duties;
    while (*duty < com_count && duty[1]) {
        duty++;
    }
    return package->fixed_duty ? package->fixed_duty : *duty;
}
