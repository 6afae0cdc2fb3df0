#include "building.h"

#include <elf.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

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

static Elf32_Sym find_symbol(const char *elf, const Elf32_Shdr *sections, const char *name)
{
    const Elf32_Shdr *table = sections;
    while (table->sh_type != SHT_SYMTAB) {
        table++;
    }
    const Elf32_Sym *symbols = (const Elf32_Sym *)(elf + table->sh_offset);
    const char *names = elf + sections[table->sh_link].sh_offset;
    size_t i = 0;
    while (strcmp(names + symbols[i].st_name, name) != 0) {
        ck_assert_msg(++i < table->sh_size / sizeof *symbols, "the firmware has no %s", name);
    }
    return symbols[i];
}

void choose(const char *pointer, const char *function)
{
    char *elf = read_file("a.elf");
    const Elf32_Shdr *sections = (const Elf32_Shdr *)(elf + ((const Elf32_Ehdr *)elf)->e_shoff);
    Elf32_Sym place = find_symbol(elf, sections, pointer);
    Elf32_Addr address = find_symbol(elf, sections, function).st_value;
    const Elf32_Shdr *home = &sections[place.st_shndx];
    FILE *file = fopen("a.elf", "r+b");
    fseek(file, home->sh_offset + (place.st_value - home->sh_addr), SEEK_SET);
    ck_assert_uint_eq(fwrite(&address, sizeof address, 1, file), 1);
    fclose(file);
    free(elf);
}

const char *build(int part, const char *file, const char *scene, const char *flags)
{
    static char options[64];
    /* A compiler takes longer than a run, so the cases share its work, in the folder above. */
    char shared[256];
    snprintf(shared, sizeof shared, "../%s %s %s", PARTS[part].name, file, flags);
    if (access(shared, R_OK) != 0) {
        must(shell(CLANG_FOR_ARM " -mcpu=%s -O1 -D%s '" FOLDER "%s' -T '" FOLDER
                                 "link.ld' %s -o '%s'",
                   PARTS[part].cpu, PARTS[part].name, file, flags, shared));
    }
    must(shell("cp '%s' a.elf", shared));
    choose("scene", scene);
    snprintf(options, sizeof options, "--arm a.elf --mcu %s", PARTS[part].name);
    return options;
}
