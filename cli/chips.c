#include "cli/command.h"

#include "cli/arguments.h"
#include "run/setup.h"
#include "sim/bits.h"

#include <stdio.h>

static void print_bus(const ChipModel *model)
{
    char bus[16];
    snprintf(bus, sizeof bus, model->protocol == PROTOCOL_I2C ? "%s 0x%02X" : "%s",
             protocol_name(model->protocol), model->address);
    printf("%-10s", bus);
}

static void list_chips(void)
{
    for (size_t i = 0; i < chip_model_count(); i++) {
        const ChipModel *model = chip_model_at(i);
        printf("%-9s ", model->name);
        print_bus(model);
        printf(" %s\n%21s", model->summary, "");
        for (size_t each = 0; each < MAX_PACKAGES && model->packages[each].name; each++) {
            printf("%s%s", each ? ", " : "", model->packages[each].name);
        }
        for (const char *const *sibling = model->siblings; *sibling; sibling++) {
            printf("%s%s", sibling == model->siblings ? "; like the " : " and ", *sibling);
        }
        putchar('\n');
    }
    puts("\n`segsim chips CHIP` shows one's commands and limits.");
}

static void print_commands(const ChipModel *model)
{
    puts("\nCommands (x is a field, or either value):");
    for (const Command *command = model->commands; command->name; command++) {
        printf("  %02X  ", command->pattern);
        for (unsigned bit = 8; bit-- > 0;) {
            putchar(!bit_at(command->mask, bit) ? 'x' : bit_at(command->pattern, bit) ? '1' : '0');
        }
        printf("  %s\n", command->name);
    }
}

static void describe_chip(const ChipModel *model)
{
    printf("%s: %s\n\n  bus       ", model->title, model->summary);
    print_bus(model);
    printf("\n  supply    %.1f to %.1f V (default %.1f)\n  RAM       %u %s\n",
           volts(model->power.min_vdd), volts(model->power.max_vdd),
           volts(model->power.default_vdd), model->ram_cells,
           model->cell_bits == 8 ? "bytes" : "nibbles");
    for (size_t i = 0; i < MAX_PACKAGES && model->packages[i].name; i++) {
        const ChipPackage *package = &model->packages[i];
        printf("  %-9s SEG%u to SEG%u\n", package->name, package->first_seg,
               package->seg_count - 1);
    }
    print_commands(model);
    puts("\nTiming:");
    for (TimingParameter parameter = 0; parameter < TIMING_COUNT; parameter++) {
        const char *symbol = model->timing->limits[parameter].symbol;
        if (symbol) {
            printf("  %-13s %-8s %s\n", timing_parameter_name(parameter), symbol,
                   timing_limit_text(model->timing, parameter).text);
        }
    }
}

int command_chips(int argc, char **argv)
{
    const Syntax syntax = {"chips",
                           "[CHIP]",
                           "Lists the chips, or shows one's commands and limits.",
                           "  segsim chips vk0256c\n",
                           {{0}}};
    Operands names;
    int status = EXIT_PASSED;
    if (!arguments_parse(&syntax, argc, argv, &names, &status)) {
        return status;
    }
    if (names.count > 1) {
        return usage_error(&syntax, "name one chip, or none");
    }
    if (names.count == 0) {
        list_chips();
        return EXIT_PASSED;
    }
    Error error;
    const ChipModel *model = setup_find_chip(names.items[0], &error);
    if (!model) {
        return complain(&error);
    }
    describe_chip(model);
    return EXIT_PASSED;
}
