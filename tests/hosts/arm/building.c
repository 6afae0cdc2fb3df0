#include "building.h"

#include <stdio.h>

#define FOLDER SOURCE_DIR "/tests/hosts/arm/firmware/"
#define M4F "cortex-m4 -mfloat-abi=hard -mfpu=fpv4-sp-d16"

const TestPart PARTS[PART_COUNT] = {
    [F103] = {"stm32f103", "cortex-m3", 72e6},
    [F030] = {"stm32f030", "cortex-m0", 48e6},
    [G030] = {"stm32g030", "cortex-m0plus", 64e6},
    [F411] = {"stm32f411", M4F, 100e6},
    [PY32F003] = {"py32f003", "cortex-m0plus", 24e6},
    [PY32F002B] = {"py32f002b", "cortex-m0plus", 24e6},
    [GD32F103] = {"gd32f103", "cortex-m3", 108e6},
    [F401] = {"stm32f401", M4F, 84e6},
    [PY32F002] = {"py32f002", "cortex-m0plus", 24e6},
};

const char *build(int part, const char *file, const char *scene, const char *flags)
{
    static char options[64];
    must(shell(CLANG_FOR_ARM " -mcpu=%s -O1 -D%s -DSCENE=%s '" FOLDER "%s' -T '" FOLDER
                             "link.ld' %s -o a.elf",
               PARTS[part].cpu, PARTS[part].name, scene, file, flags));
    snprintf(options, sizeof options, "--arm a.elf --mcu %s", PARTS[part].name);
    return options;
}
