#include "chips/engine.h"

#include "sim/bits.h"

#include <stdarg.h>
#include <stdio.h>

Setting setting(const char *name, const char *format, ...)
{
    Setting result = {.name = name};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(result.value, sizeof result.value, format, arguments);
    va_end(arguments);
    return result;
}

void command_suspect_bit_order(Chip *chip, uint8_t code)
{
    if (chip->log.mirrored_code < 0 && chip->model->turns_on(reverse_bits(code, 8))) {
        chip->log.mirrored_code = code;
    }
}

static const char *foreign_owner(const ChipModel *model, uint8_t code)
{
    const ForeignCommand *foreign = model->foreign_commands;
    while (foreign && foreign->owner && (code & foreign->mask) != foreign->pattern) {
        foreign++;
    }
    return foreign ? foreign->owner : NULL;
}

static const Command *command_for(const ChipModel *model, uint8_t code)
{
    const Command *command = model->commands;
    while (command->name &&
           ((code & command->mask) != command->pattern || !chip_has_command(model, command))) {
        command++;
    }
    return command->name ? command : NULL;
}

/* Bit-banged drivers send the address by hand, and a port to an I2C library can keep doing so. */
static void suspect_repeated_address(const Chip *chip, Finding *finding, uint8_t code)
{
    if (chip->model->protocol == PROTOCOL_I2C && code == chip->address << 1) {
        finding_advise(finding,
                       "%02X is also the chip's own address byte. If the I2C library sends the "
                       "address, leave it out of the data.",
                       code);
    }
}

/* ASSUMED: an undefined command is acknowledged, and does nothing. */
static void report_undefined(Chip *chip, Sim *sim, uint8_t code)
{
    const ChipModel *model = chip->model;
    const char *owner = foreign_owner(model, code);
    Finding *finding = chip_raise(chip, sim, RULE_COMMAND_UNDEFINED);
    finding_describe(finding, "%02X is not a command of the %s%s%s", code, model->title,
                     owner ? "; it is " : "", owner ? owner : "");
    if (owner) {
        finding_advise(finding,
                       "If the driver was written for that chip, remove the command or check which "
                       "part is fitted. `segsim chips %s` lists this one's commands.",
                       model->name);
    } else if (model->turns_on && model->turns_on(reverse_bits(code, 8))) {
        finding_advise(finding,
                       "With its bits reversed it is %02X, which turns the display on: "
                       "check the bit order.",
                       reverse_bits(code, 8));
        command_suspect_bit_order(chip, code);
    } else {
        finding_advise(finding, "Compare it with the table that `segsim chips %s` prints.",
                       model->name);
    }
    suspect_repeated_address(chip, finding, code);
    EXPLAIN(sim, "undefined command%s%s", owner ? ": " : "", owner ? owner : "");
}

const Command *command_look_up(Chip *chip, Sim *sim, uint8_t code)
{
    const Command *command = command_for(chip->model, code);
    if (command) {
        EXPLAIN(sim, "%s", command->name);
    } else {
        report_undefined(chip, sim, code);
    }
    return command;
}

bool command_run(Chip *chip, Sim *sim, uint8_t code)
{
    const Command *command = command_look_up(chip, sim, code);
    chip->transfer.command = command;
    chip->transfer.code = code;
    if (command) {
        EXPLAIN(sim, ": ");
        command->run(chip, sim, code);
    }
    return command != NULL;
}

static void report_ignored(const Chip *chip, Sim *sim, uint8_t byte)
{
    const ChipTransfer *transfer = &chip->transfer;
    Finding *finding = chip_raise(chip, sim, RULE_COMMAND_IGNORED);
    finding_describe(finding, "%02X was ignored: it came after the complete command %02X (%s)",
                     byte, transfer->code, transfer->command->name);
    const char *owner = foreign_owner(chip->model, transfer->code);
    uint8_t reversed = reverse_bits(transfer->code, 8);
    const Command *mirror = command_for(chip->model, reversed);
    if (chip->model->protocol == PROTOCOL_TWO_WIRE && mirror && mirror != transfer->command) {
        finding_advise(finding,
                       "With its bits reversed %02X is %02X (%s). If that was meant, send every "
                       "byte LSB first.",
                       transfer->code, reversed, mirror->name);
    } else if (owner) {
        finding_advise(finding,
                       "%02X is also %s, where more bytes follow. Check which chip the "
                       "driver is for.",
                       transfer->code, owner);
    }
    suspect_repeated_address(chip, finding, transfer->code);
}

void command_write_one_a_transfer(Chip *chip, Sim *sim, uint8_t byte)
{
    ChipTransfer *transfer = &chip->transfer;
    switch (transfer->expect) {
    case EXPECT_DATA:
        ram_store(chip, sim, byte);
        break;
    case EXPECT_COMMAND:
        transfer->expect = EXPECT_NOTHING;
        if (!command_run(chip, sim, byte)) {
            transfer->expect = EXPECT_JUNK;
        }
        break;
    case EXPECT_NOTHING:
        report_ignored(chip, sim, byte);
        EXPLAIN(sim, "ignored: one command a transfer");
        break;
    default:
        /* ASSUMED: what follows an undefined command is acknowledged and ignored too. */
        EXPLAIN(sim, "ignored");
    }
}
