#include "cli/command.h"

#include "cli/arguments.h"
#include "run/setup.h"
#include "sim/bits.h"

#include <stdio.h>

static Quantity bus_text(const ChipModel *model)
{
    Quantity bus;
    snprintf(bus.text, sizeof bus.text, model->protocol == PROTOCOL_I2C ? "%s 0x%02X" : "%s",
             protocol_name(model->protocol), model->address);
    return bus;
}

/* The family's other parts, each with its address if that is not the same. */
static void print_relatives(const ChipModel *model)
{
    const ChipFamily *family = model->family;
    const char *gap = "";
    for (const ChipModel *part = family->parts; part < family->parts + family->part_count; part++) {
        if (part != model) {
            printf(part->address == model->address ? "%s%s" : "%s%s (0x%02X)", gap, part->name,
                   part->address);
            gap = ", ";
        }
    }
    putchar('\n');
}

static void list_chips(void)
{
    for (size_t i = 0; i < chip_family_count(); i++) {
        const ChipFamily *family = chip_family_at(i);
        printf("%-9s %-10s %s\n%21sand ", family->name, bus_text(family->parts).text,
               family->summary, "");
        print_relatives(family->parts);
    }
    puts("\nThe parts of a family take the same commands. `segsim chips CHIP` shows one's other\n"
         "names, packages, commands and limits.");
}

static void print_package(const ChipModel *model, const ChipPackage *package)
{
    printf("  %-9s SEG%u to SEG%u%s, COM0 to COM%u%s%s\n", package->name, package->first_seg,
           package->seg_count - 1, package->missing_segs ? " (the odd ones)" : "",
           chip_package_coms(model, package) - 1, package->has_tone ? ", buzzer" : "",
           package == model->packages && model->packages[1].name ? " (default)" : "");
}

static void print_commands(const ChipModel *model)
{
    puts("\nCommands (x is a field, or either value):");
    for (const Command *command = model->commands; command->name; command++) {
        if (!chip_has_command(model, command)) {
            continue;
        }
        printf("  %02X  ", command->pattern);
        for (unsigned bit = 8; bit-- > 0;) {
            putchar(!bit_at(command->mask, bit) ? 'x' : bit_at(command->pattern, bit) ? '1' : '0');
        }
        printf("  %s\n", command->name);
    }
}

static void print_edge(const char *name, const EdgeLimit *edge, bool assumed)
{
    if (!edge->symbol) {
        return;
    }
    SimTime slow = edge->most[LOW_SUPPLY];
    SimTime fast = edge->most[HIGH_SUPPLY];
    printf("  %-13s %-8s %s %s", name, edge->symbol, edge->typical ? "typically" : "at most",
           time_text(slow).text);
    if (fast != 0 && fast != slow) {
        printf("; %s in fast mode", time_text(fast).text);
    }
    puts(assumed || edge->assumed ? " (assumed)" : "");
}

static void print_timing(const TimingTable *table)
{
    puts("\nTiming:");
    for (TimingParameter parameter = 0; parameter < TIMING_COUNT; parameter++) {
        const char *symbol = table->limits[parameter].symbol;
        if (symbol) {
            printf("  %-13s %-8s %s\n", timing_parameter_name(parameter), symbol,
                   timing_limit_text(table, parameter).text);
        }
    }
    print_edge("rise", &table->rise, table->assumed);
    print_edge("fall", &table->fall, table->assumed);
}

static void print_level(const char *name, ByVdd thousandths, const char *unit, bool assumed)
{
    if (thousandths.at_3v != 0) {
        printf("  %-22s %g and %g %s%s\n", name, thousandths.at_3v / 1000.0,
               thousandths.at_5v / 1000.0, unit, assumed ? " (assumed)" : "");
    }
}

static void print_levels(const LevelTable *levels)
{
    puts("\nLevels, at a VDD of 3 V and of 5 V:");
    print_level("high, at least", levels->high, "V", levels->assumed);
    print_level("low, at most", levels->low, "V", levels->assumed);
    print_level("absolute maximum", levels->most, "V", levels->most_assumed);
    print_level("data pin sinks", levels->sink_ua, "mA", levels->sink_assumed);
    print_level("own pull-ups", levels->pullup_ohms, "kohm", levels->assumed);
}

static void describe_chip(const ChipModel *model)
{
    const PowerSpec *power = &model->power;
    printf("%s: %s\n\n", model->title, model->summary);
    for (const char *const *alias = model->aliases; *alias; alias++) {
        printf("%s%s%s", alias == model->aliases ? "  also      " : ", ", *alias,
               alias[1] ? "" : "\n");
    }
    printf("  relatives ");
    print_relatives(model);
    printf("  bus       %s", bus_text(model).text);
    if (model->cascades) {
        printf(", or 0x%02X with --sa0 1; --subaddress 0 to %d", model->address | 1U,
               MAX_SUBADDRESS);
    }
    printf("\n  supply    %.1f to %.1f V (default %.1f)%s\n  RAM       %u %s\n",
           volts(power->min_vdd), volts(power->max_vdd), volts(power->default_vdd),
           power->vlcd == VLCD_LOW_RAIL ? "; VLCD is the low rail" : "", model->ram_cells,
           model->cell_bits == 8 ? "bytes" : "nibbles");
    for (size_t i = 0; i < MAX_PACKAGES && model->packages[i].name; i++) {
        print_package(model, &model->packages[i]);
    }
    print_commands(model);
    print_timing(model->timing);
    print_levels(model->timing->levels);
}

int command_chips(int argc, char **argv)
{
    const Syntax syntax = {"chips",
                           "[CHIP]",
                           "Lists the families of chips, or shows one part's commands and limits.",
                           "  segsim chips ht1621\n",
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
