#include "sim/rules.h"

#include <stddef.h>
#include <string.h>

static const char TYPICAL_ONLY[] = "a warning where the limit is only typical, or is assumed";
static const char GUARANTEED[] = "an error where the datasheet guarantees a least time";
static const char ASSUMED_LIMIT[] = "a warning where the limit is assumed";

/* docs/rules.md is generated from this table by `segsim rules --markdown`. */
static const RuleInfo RULES[RULE_COUNT] = {
    [RULE_TIMING_CLOCK_RATE] =
        {"timing.clock-rate", SEVERITY_ERROR, ASSUMED_LIMIT,
         "The clock is faster than the chip allows",
         "Measured from one rising edge to the next inside a transfer, against the limit for the "
         "present VDD. The four-wire chips have one limit for /WR and a lower one for /RD.",
         "Lower the bus clock, or add a delay to each half of the bit loop."},
    [RULE_TIMING_CLOCK_LOW] =
        {"timing.clock-low", SEVERITY_ERROR, ASSUMED_LIMIT, "A clock pulse was low too briefly",
         "Measured from a falling clock edge to the next rising one. Code with no delay here often "
         "works on a slow MCU and fails on a fast one.",
         "Add a delay after pulling the clock low, or lower the bus clock."},
    [RULE_TIMING_CLOCK_HIGH] =
        {"timing.clock-high", SEVERITY_ERROR, ASSUMED_LIMIT, "A clock pulse was high too briefly",
         "Measured from a rising clock edge to the next falling one. On a chip with no input "
         "filter, a spike on the clock line shows up here and counts as a bit.",
         "Add a delay after raising the clock, or lower the bus clock."},
    [RULE_TIMING_DATA_SETUP] =
        {"timing.data-setup", SEVERITY_ERROR, TYPICAL_ONLY,
         "Data changed too shortly before the clock rose",
         "Measured from the host's last change of the data line to the rising clock edge.",
         "Set the data line first, wait, and then raise the clock."},
    [RULE_TIMING_DATA_HOLD] =
        {"timing.data-hold", SEVERITY_ERROR, TYPICAL_ONLY, "Data changed too soon after the clock",
         "Measured to the host's next change of the data line: from the falling edge of SCL, or "
         "from the rising edge of /WR.",
         "Wait between the clock edge and the next change of the data line. On an I2C peripheral, "
         "raise its SDA hold time."},
    [RULE_TIMING_START_SETUP] =
        {"timing.start-setup", SEVERITY_ERROR, ASSUMED_LIMIT,
         "A repeated START came too soon after SCL rose",
         "Measured from the rising edge of SCL to the falling edge of SDA, for a repeated START.",
         "In the START routine, wait between raising SCL and pulling SDA low."},
    [RULE_TIMING_START_HOLD] =
        {"timing.start-hold", SEVERITY_ERROR, ASSUMED_LIMIT, "SCL fell too soon after a START",
         "Measured from the falling edge of SDA that makes a START to the falling edge of SCL.",
         "In the START routine, wait between pulling SDA low and pulling SCL low."},
    [RULE_TIMING_STOP_SETUP] =
        {"timing.stop-setup", SEVERITY_ERROR, ASSUMED_LIMIT, "A STOP came too soon after SCL rose",
         "Measured from the rising edge of SCL to the rising edge of SDA that makes a STOP.",
         "In the STOP routine, wait between raising SCL and releasing SDA."},
    [RULE_TIMING_BUS_FREE] =
        {"timing.bus-free", SEVERITY_ERROR, ASSUMED_LIMIT, "A START came too soon after a STOP",
         "Measured from any transfer's STOP to the START of a transfer for this chip.",
         "Add a delay at the end of the STOP routine."},
    [RULE_TIMING_CS_SETUP] =
        {"timing.cs-setup", SEVERITY_WARNING, GUARANTEED, "The clock moved too soon after /CS fell",
         "Measured from the falling edge of /CS to the first edge of /WR or /RD. Most datasheets "
         "give only a typical value.",
         "Wait between pulling /CS low and the first clock pulse."},
    [RULE_TIMING_CS_HOLD] =
        {"timing.cs-hold", SEVERITY_WARNING, GUARANTEED,
         "/CS rose too soon after the last clock pulse",
         "Measured from the last rising edge of /WR or /RD to the rising edge of /CS. Most "
         "datasheets give only a typical value.",
         "Wait between the last clock pulse and raising /CS."},
    [RULE_TIMING_CS_PULSE] =
        {"timing.cs-pulse", SEVERITY_WARNING, GUARANTEED,
         "/CS was high too briefly between two frames",
         "The pulse resets the serial interface. Most datasheets give only a typical value.",
         "Wait after raising /CS, before the next frame begins."},
    [RULE_TIMING_READ_EARLY] =
        {"timing.read-early", SEVERITY_ERROR, ASSUMED_LIMIT,
         "The host read the data line before the chip's output was valid",
         "For live firmware, whose reads can be seen. Only the last read of each bit counts, so "
         "polling for an ACK is fine.",
         "Read the line later: after raising the clock, not straight after lowering it."},
    [RULE_TIMING_UNRESOLVED] =
        {"timing.unresolved", SEVERITY_NOTE, NULL, "The capture is too coarse to judge a limit",
         "A figure is past its limit, but by no more than it is uncertain: by one sample, an "
         "oscilloscope's step, or the estimate of an MCU's speed. It may be fine.",
         "Capture again at a higher sample rate to be sure."},
    [RULE_BUS_NO_ANSWER] =
        {"bus.no-answer", SEVERITY_ERROR, NULL,
         "There was traffic, and none of it reached the chip",
         "Judged when the run ends. Names the I2C addresses seen, and spots an 8-bit address given "
         "to a 7-bit API or the reverse. Also raised when no four-wire frame has a valid ID, and "
         "when a capture's host gives up at every address because the real chip does not answer.",
         "Check the address in the firmware, and which chip is fitted."},
    [RULE_BUS_ADDRESS_CLASH] =
        {"bus.address-clash", SEVERITY_ERROR, NULL, "Two chips answer one address",
         "Both take every byte, each by its own command table. Chips in a cascade rightly share an "
         "address, if each has a subaddress of its own.",
         "Put one of them on another bus, or behind an I2C multiplexer."},
    [RULE_BUS_CONTENTION] =
        {"bus.contention", SEVERITY_WARNING, NULL, "The host drives the data line against the chip",
         "Judged at the clock edges, so a brief overlap while the line changes hands is let pass. "
         "Not for recordings, which cannot show it.",
         "Make the pin open-drain, or switch it to an input before the chip's ACK or read data."},
    [RULE_BUS_GLITCH] =
        {"bus.glitch", SEVERITY_WARNING, NULL, "The input filter swallowed a pulse",
         "Most of the I2C chips ignore pulses up to tSP. The gap on SDA as the line changes "
         "hands around an ACK is not reported.",
         "A slightly longer one would corrupt the transfer. Look for ringing, crosstalk, or code "
         "that toggles the pin by accident."},
    [RULE_BUS_PARTIAL] =
        {"bus.partial", SEVERITY_WARNING, "a note on the four-wire bus, where SPI hosts pad frames",
         "Bits were dropped at the end of a transfer",
         "The transfer ended inside a byte, a nibble or a two-byte command. On the four-wire bus, "
         "four or more bits of padding after a write are not dropped: they write the next cell.",
         "Check the bit loop's count, and that the data line changes only while the clock is low."},
    [RULE_BUS_MISMATCH] =
        {"bus.mismatch", SEVERITY_WARNING, NULL,
         "A capture's ACK or read data differs from the model's",
         "The real chip did not answer as this model does. RAM that was not written during the "
         "run is not compared.",
         "Check that --chip names the part that is fitted, and look at its supply and wiring."},
    [RULE_BUS_WRITE_ONLY] =
        {"bus.write-only", SEVERITY_NOTE, NULL, "The host tried to read a chip that cannot be read",
         "A write-only I2C chip does not acknowledge its read address. Bus scans do this "
         "harmlessly.",
         "Keep a copy of the display RAM in the firmware, and probe with a write."},
    [RULE_COMMAND_UNDEFINED] =
        {"command.undefined", SEVERITY_WARNING, NULL, "A code that is not in the command table",
         "The model acknowledges it and does nothing. If a related chip has the command, the "
         "finding names that chip.",
         "Compare the code with the table that `segsim chips CHIP` prints."},
    [RULE_COMMAND_IGNORED] =
        {"command.ignored", SEVERITY_WARNING, NULL, "Bytes came after a complete command",
         "The chip takes one command in a transfer. It acknowledges the rest and drops it.",
         "Send each command in a transfer of its own, from START to STOP."},
    [RULE_COMMAND_FORBIDDEN] =
        {"command.forbidden", SEVERITY_WARNING, "a note if it depends on a VLCD that was not given",
         "A setting that the datasheet rules out",
         "Such as all-on together with all-off, a drive mode that needs a higher voltage, or a "
         "duty that the package lacks.",
         "Choose a setting that the datasheet allows."},
    [RULE_COMMAND_TEST_MODE] =
        {"command.test-mode", SEVERITY_WARNING, NULL, "The chip was put in its factory test mode",
         "Products never need it, so it usually means a wrong constant or bit order.",
         "Remove the command, or check the constant and the bit order."},
    [RULE_RAM_BAD_ADDRESS] =
        {"ram.bad-address", SEVERITY_WARNING, NULL, "The pointer was set outside the RAM",
         "What the chip does then is not in its datasheet. The chip's page says what is assumed.",
         "Check how the address is worked out from the SEG number."},
    [RULE_RAM_WRAPPED] = {"ram.wrapped", SEVERITY_NOTE, NULL,
                          "One write ran past the end and over the start",
                          "Harmless when clearing. Otherwise it overwrites the first segments.",
                          "If that was not meant, shorten the write."},
    [RULE_RAM_UNDEFINED] =
        {"ram.undefined", SEVERITY_NOTE,
         "a warning if the run ends so on a named panel's segment, or with no RAM written at all",
         "The display shows RAM that was never written",
         "RAM holds garbage after power-on. With a panel, only the cells behind its segments "
         "count.",
         "Write every cell that has a segment behind it before turning the display on."},
    [RULE_POWER_EARLY_TRAFFIC] =
        {"power.early-traffic", SEVERITY_ERROR, ASSUMED_LIMIT,
         "A transfer began during power-on reset",
         "The model does not acknowledge it, so whatever it carried is lost. The same holds while "
         "VDD is off.",
         "Wait after power-on before the first transfer."},
    [RULE_POWER_BAD_RESET] =
        {"power.bad-reset", SEVERITY_ERROR, ASSUMED_LIMIT, "The power-on reset may have failed",
         "VDD did not fall to zero, came back too soon or rose too slowly. On the AiP31729 and its "
         "relatives a "
         "software reset makes up for it, and is also needed when TEST2 is high.",
         "Discharge VDD fully, keep it off for longer, and let it rise quickly."},
    [RULE_POWER_RANGE] =
        {"power.range", SEVERITY_ERROR, ASSUMED_LIMIT, "A supply is out of range",
         "Upper limits hold all along a ramp. Lower ones are judged once the supplies are steady, "
         "and not while they are off. Below its least VDD the model stays in reset.",
         "Keep the supply inside the datasheet's range, or correct --vdd and --vlcd."},
    [RULE_POWER_SEQUENCE] = {"power.sequence", SEVERITY_WARNING, NULL,
                             "VLCD was on while VDD was off", "When VLCD has a supply of its own.",
                             "Turn VDD on before VLCD, and VLCD off before VDD."},
    [RULE_GLASS_NEVER_ON] =
        {"glass.never-on", SEVERITY_WARNING, NULL, "RAM was written, but the display never ran",
         "Judged when the run ends. Names the missing command, and a reversed bit order if that "
         "explains it. A capture that starts after initialisation needs --prelude.",
         "Send the command that turns the display on."},
    [RULE_GLASS_DC] =
        {"glass.dc", SEVERITY_ERROR, NULL, "A stopped clock leaves DC across the glass",
         "More than 50 mV of DC degrades the crystal. Raised when the scan stands still with its "
         "outputs on for longer than a 30 Hz frame, or until the run ends.",
         "Select the internal oscillator, or turn the display off before the clock stops."},
    [RULE_GLASS_FLICKER] =
        {"glass.flicker", SEVERITY_WARNING, NULL, "The frame rate is under 30 Hz",
         "The eye sees the scan at such rates. It takes a slow external clock or oscillator.",
         "Use a faster clock, or a faster frame-rate setting."},
    [RULE_GLASS_GHOSTING] =
        {"glass.ghosting", SEVERITY_WARNING, NULL, "Segments that are off show on the glass",
         "On a named panel, when the run ends: the RMS voltage across an off segment is well past "
         "the panel's threshold. The hint names the setting that would suit the panel.",
         "Lower the drive voltage, or use the panel's rated bias."},
    [RULE_GLASS_FAINT] =
        {"glass.faint", SEVERITY_WARNING, NULL, "Segments that are on barely show",
         "On a named panel, when the run ends: the RMS voltage across an on segment is well short "
         "of saturation, or the chip does not drive a COM or SEG that the panel uses. The hint "
         "names the setting that would suit the panel. On any glass: pixels are on, and the drive "
         "voltage is under 1 V.",
         "Raise the drive voltage, or use the panel's rated duty and bias."},
    [RULE_EXPECT_FAILED] =
        {"expect.failed", SEVERITY_ERROR, NULL, "An expectation in the trace does not hold",
         "Shows the line, what was expected and what was found. The report lists each failure.",
         "`segsim decode` shows what the chip made of the traffic before that line."},
    [RULE_FIRMWARE_FAILED] =
        {"firmware.failed", SEVERITY_ERROR,
         "a warning if it only never addressed the chip, or was left polling SDA",
         "The firmware crashed, hung or reported failure",
         "For `segsim run`. The report and the recording hold everything up to that moment.",
         "Look at the firmware's own output, and at the last traffic in the recording."},
    [RULE_BUS_STUCK] =
        {"bus.stuck", SEVERITY_ERROR,
         "a note if both lines fall after good traffic, as when the board is switched off",
         "A bus line is held low, and no transfer follows",
         "Judged when the run ends, while the chip has power. With no transfer at all: SCL, SDA or "
         "/CS is low for the last 1 ms. After I2C traffic: SCL or SDA is low for the last 25 ms, "
         "unless this host always rests with its clock low. On the four-wire bus: the first frame "
         "has not ended after 25 ms.",
         "Check that the pull-ups are fitted and that the board has power. A wedged device can "
         "hold a line too: clock SCL nine times and send a STOP, or cycle its supply."},
    [RULE_BUS_SILENT] =
        {"bus.silent", SEVERITY_WARNING, NULL, "A capture has no traffic at all",
         "Judged when the run ends. Nothing was checked, so a pass says nothing about the display.",
         "Check that the probes are on the bus and the firmware runs, and trigger on the first "
         "falling edge. If the file has other channels, choose them with --map."},
    [RULE_BUS_SWAPPED] =
        {"bus.swapped", SEVERITY_ERROR, NULL, "Two of the bus's pins are swapped",
         "The first thousand edges make well-formed frames with two pins exchanged, and do not as "
         "they are wired.",
         "Exchange the two on the board, in the firmware or in --map."},
    [RULE_BUS_MISSED_STOP] =
        {"bus.missed-stop", SEVERITY_WARNING, NULL,
         "The chip ignored a STOP and a START, so two transfers ran together",
         "The FZH1691 takes neither inside its ninth clock. Raised when SDA rises and falls there, "
         "the pulse is half as long again as other ninth clocks, and another byte follows. Moving "
         "SDA early in the ninth clock is fine.",
         "Give the last byte its ninth clock too, high and low again, before the STOP."},
    [RULE_GLASS_UNREADABLE] =
        {"glass.unreadable", SEVERITY_NOTE, "a warning when a known mistake explains it",
         "The run ends with digits that are no character",
         "On a named panel. If one usual mistake would make the digits readable, the finding names "
         "it: bits reversed in a nibble or a byte, nibbles swapped, the address off by one or two, "
         "or a byte sent for a nibble.",
         "Compare the firmware's font table and RAM addresses with the panel's wiring."},
    [RULE_LEVEL_HIGH] =
        {"level.high", SEVERITY_ERROR, ASSUMED_LIMIT, "A high level does not reach VIH",
         "From `host_volts` or an oscilloscope's record, against VIH at the present VDD. The "
         "traffic is still decoded, though a real chip may miss it.",
         "Lower VDD, or add a level shifter."},
    [RULE_LEVEL_LOW] =
        {"level.low", SEVERITY_ERROR,
         "a warning if the level is past only VOL, or where the limit is assumed",
         "A low level does not reach VIL",
         "From an oscilloscope's record, or from a `pullup` that takes more current than the chip "
         "is rated to sink. The traffic is still decoded.",
         "Use a weaker pull-up, and look for a resistor in series or a poor ground."},
    [RULE_LEVEL_OVER] =
        {"level.over", SEVERITY_ERROR, ASSUMED_LIMIT, "A pin is above its absolute maximum",
         "From `host_volts` or an oscilloscope's record, while the chip has power. Current then "
         "flows into the pin, and can lift VDD or damage the chip.",
         "Tie the pull-ups to the chip's own supply, or add a level shifter."},
    [RULE_TIMING_RISE_TIME] =
        {"timing.rise-time", SEVERITY_ERROR, TYPICAL_ONLY, "A line rises too slowly",
         "From 30% to 70%: 0.8473 times `pullup` times `capacitance`, or as an oscilloscope shows "
         "it. Where the datasheet has a column for each bus speed, the limit is that of the "
         "slowest column whose clock rate the transfer keeps.",
         "Use a stronger pull-up, shorter wires or a slower clock."},
    [RULE_TIMING_FALL_TIME] =
        {"timing.fall-time", SEVERITY_ERROR, TYPICAL_ONLY, "A line falls too slowly",
         "From 70% to 30%, as an oscilloscope shows it. The limit is chosen as for the rise time.",
         "Look for a resistor in series, a weak output setting, or too much capacitance."},
    [RULE_CLOCK_RANGE] =
        {"clock.range", SEVERITY_WARNING, NULL, "The external clock is out of range",
         "Judged while the chip runs from it. The chip's page gives the range and its source.",
         "Use a clock inside the range or the internal oscillator, or correct --oscin."},
    [RULE_POWER_CONFLICT] =
        {"power.conflict", SEVERITY_WARNING, NULL, "A supply is wired to a pin that is an output",
         "With some voltage settings the chip drives its VLCD pin itself, and then fights a supply "
         "that is connected there.",
         "Choose a setting in which VLCD is an input, or leave the pin open and drop --vlcd."},
    [RULE_COMMAND_MISSING] =
        {"command.missing", SEVERITY_WARNING, NULL,
         "The display runs only if the chip is as kind as the model",
         "The datasheet leaves open whether the chip needs a command that was not sent: BIAS on an "
         "HT1621 before LCD ON, or LCD ON again after SYS DIS. Raised if the display is turned "
         "off, or the run ends, without it.",
         "Send the command."},
    [RULE_RAM_UNCLAIMED] =
        {"ram.unclaimed", SEVERITY_WARNING, "a note if a write only ran off the end",
         "Data went to a subaddress that no chip has",
         "A PCF85xx stores and acknowledges data only while the subaddress counter matches its "
         "A2..A0 pins. The counter goes up when a write passes the last column, and only a device "
         "select brings it back.",
         "Begin each write with a device select (E0 for subaddress 0)."},
};

const RuleInfo *rule_info(Rule rule)
{
    return &RULES[rule];
}

bool rule_from_name(const char *name, Rule *rule)
{
    for (Rule each = 0; each < RULE_COUNT; each++) {
        if (strcmp(name, RULES[each].name) == 0) {
            *rule = each;
            return true;
        }
    }
    return false;
}

const char *severity_name(Severity severity)
{
    static const char *const names[] = {"note", "warning", "error"};
    return names[severity];
}
