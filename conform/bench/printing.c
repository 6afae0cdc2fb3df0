#include "conform/bench/printing.h"

#include "conform/bench/calls.h"
#include "conform/bench/words.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* What fits in a 32-bit long, and in an AVR's double. */
enum { LONG_DIGITS = 9, AVR_DIGITS = 7, MOST_FIXED_DECIMALS = 3 };

typedef struct {
    bool is_valid;
    int64_t digits;
    int decimals;
} Number;

/* Any alignment is the same number, with zeros in front, or with the sign far to the left. */
static Number parse_number(const char *text)
{
    Number number = {0};
    text += strspn(text, " ");
    bool negative = *text == '-';
    text += negative || *text == '+';
    text += strspn(text, " ");
    for (bool after_point = false; *text && *text != ' '; text++) {
        if (*text == '.' && !after_point) {
            after_point = true;
        } else if (*text < '0' || *text > '9' || number.digits > INT64_MAX / 100) {
            return (Number){0};
        } else {
            number =
                (Number){true, number.digits * 10 + *text - '0', number.decimals + after_point};
        }
    }
    number.digits *= negative ? -1 : 1;
    number.is_valid &= text[strspn(text, " ")] == '\0';
    return number;
}

/* ---- Printing ---- */

bool bench_print(Bench *bench, Call call, const char *text)
{
    Request request = {.call = call};
    if (call == CALL_PRINT_NUMBER) {
        Number number = parse_number(text);
        request.arguments[0] = (int32_t)number.digits;
        request.arguments[1] = number.decimals;
    } else {
        APPEND(request.text, "%s", text);
    }
    bool called = bench_send(bench, request);
    if (bench_was_supported(bench)) {
        bench->printed.call = call;
        REWRITE(bench->printed.text.text, "%s", call == CALL_PRINT_TEXT ? text : "");
        if (call == CALL_PRINT_NUMBER) {
            APPEND(bench->printed.text.text, "%.*f", request.arguments[1],
                   request_number(&request));
        }
    }
    return called;
}

bool bench_set_icon(Bench *bench, const Part *icon, bool on)
{
    Request request = {.call = CALL_SET_ICON, .arguments = {on}};
    APPEND(request.text, "%s", icon->name);
    bool called = bench_send(bench, request);
    if (bench_was_supported(bench)) {
        Picture pixels = part_pixels(bench->plan.field.panel, icon);
        bench->printed.icons = picture_with(&bench->printed.icons, &pixels);
        bench->drawn = (on ? picture_with : picture_without)(&bench->drawn, &pixels);
    }
    return called;
}

Call usual_print(const Plan *plan)
{
    return plan_has(plan, CALL_PRINT_TEXT) ? CALL_PRINT_TEXT : CALL_PRINT_NUMBER;
}

size_t longest_print(const Plan *plan, Call call)
{
    size_t most = call == CALL_PRINT_TEXT ? MAX_PLACES : plan->is_avr ? AVR_DIGITS : LONG_DIGITS;
    return plan->field.count < most ? plan->field.count : most;
}

bool bench_print_numerals(Bench *bench, Call call, unsigned first, unsigned step)
{
    const Field *field = &bench->plan.field;
    size_t length = longest_print(&bench->plan, call);
    for (size_t decimals = 0; decimals <= MOST_FIXED_DECIMALS && decimals < length; decimals++) {
        length = decimals > 0 && length > FLOAT_DIGITS ? FLOAT_DIGITS : length;
        FieldText numerals = field_numerals(field, length, first, step);
        if (!bench_print(bench, call, text_with_point(numerals.text, decimals).text)) {
            return false;
        }
        if (bench_was_supported(bench)) {
            return true;
        }
    }
    return bench_fail(bench, "%s returned SEGSIM_UNSUPPORTED for plain numerals", call_name(call));
}

/* ---- Reading ---- */

static FieldText trimmed(const char *text)
{
    FieldText result = {""};
    APPEND(result.text, "%s", text + strspn(text, " "));
    for (size_t end = strlen(result.text); end > 0 && result.text[end - 1] == ' '; end--) {
        result.text[end - 1] = '\0';
    }
    return result;
}

static bool reads_as(const Printed *printed, const char *text)
{
    if (strcmp(trimmed(text).text, trimmed(printed->text.text).text) == 0) {
        return true;
    }
    Number asked = parse_number(printed->text.text);
    Number shown = parse_number(text);
    if (!asked.is_valid || !shown.is_valid) {
        return false;
    }
    if (printed->call == CALL_PRINT_TEXT) {
        /* The sign may be a segment of its own. */
        return asked.digits < 0 && asked.digits == shown.digits && asked.decimals == shown.decimals;
    }
    while (shown.decimals > asked.decimals && shown.digits % 10 == 0) {
        shown = (Number){true, shown.digits / 10, shown.decimals - 1};
    }
    /* 0.29 is a little less in binary, so a driver that cuts off the rest shows 0.28. */
    int64_t cut_off = asked.digits - (asked.digits > 0) + (asked.digits < 0);
    bool may_cut = asked.decimals > 0 && !printed->must_round;
    return shown.decimals == asked.decimals &&
           (shown.digits == asked.digits || (may_cut && shown.digits == cut_off));
}

static bool is_reverse(const char *one, const char *other)
{
    size_t length = strlen(one);
    bool mirrored = length == strlen(other);
    for (size_t i = 0; i < length && mirrored; i++) {
        mirrored = one[i] == other[length - 1 - i];
    }
    return mirrored;
}

/* Whether the digits begin as a negative number does when it is taken for a uint32_t. */
static bool reads_unsigned(const char *asked, const char *read)
{
    const size_t telling = 3;
    Number number = parse_number(asked);
    if (number.digits >= 0) {
        return false;
    }
    FieldText wrapped = {""};
    APPEND(wrapped.text, "%u", (unsigned)number.digits);
    size_t same = 0;
    for (; same < telling && (*read == '.' || *read == wrapped.text[same]); read++) {
        same += *read != '.';
    }
    return same == telling;
}

static bool expect_digits(Bench *bench)
{
    const Field *field = &bench->plan.field;
    FieldText read = field_read(field, bench_chip(bench));
    FieldText wanted = field_pad(field, bench->printed.text.text);
    if (reads_as(&bench->printed, read.text)) {
        return true;
    }
    bench_fail(bench, "The digits read \"%s\", and should read \"%s\"", read.text, wanted.text);
    Failure *failure = &bench->failure;
    if (field->is_whole && !field->minus) {
        APPEND(failure->expectation, "\"text\": \"%s\"", wanted.text);
    }
    if (is_reverse(read.text, wanted.text)) {
        failure->pattern = "digits-reversed";
        APPEND(failure->explanation, "Digits reversed: they are counted from the wrong end.");
    } else if (reads_unsigned(bench->printed.text.text, read.text)) {
        failure->pattern = "negative-unsigned";
        APPEND(failure->explanation,
               "The number came out as a uint32_t. If the driver prints an int32_t with %%ld, that "
               "is right on its MCU, and wrong only here, where a long has 64 bits: write PRId32, "
               "or have segsim build it with --sdk.");
    }
    return false;
}

/* Whatever a driver lights with its first print, such as a unit, is taken to be meant. */
static bool expect_icons(Bench *bench)
{
    const Chip *chip = bench_chip(bench);
    Printed *printed = &bench->printed;
    Picture judged = picture_without(&bench->panel, &bench->plan.field.pixels);
    if (!printed->knows_backdrop) {
        printed->backdrop = picture_showing(chip, &judged, PIXEL_ON);
        printed->knows_backdrop = true;
    }
    Picture backdrop = picture_without(&printed->backdrop, &printed->icons);
    Picture lit = picture_with(&bench->drawn, &backdrop);
    judged = printed->call == CALL_CLEAR ? picture_without(&judged, &backdrop) : judged;
    Spots spots;
    picture_list(&judged, &spots);
    for (const Spot *spot = spots.items; spot < spots.items + spots.count; spot++) {
        Pixel pixel = chip_pixel(chip, spot->com, spot->seg);
        bool on = picture_has(&lit, *spot);
        if (pixel != (on ? PIXEL_ON : PIXEL_OFF)) {
            const char *name =
                panel_next_on_pixel(bench->plan.field.panel, NULL, spot->com, spot->seg)->name;
            return bench_fail(bench, "The segment \"%s\" (COM%u SEG%u) should be %s, and %s", name,
                              spot->com, spot->seg, on ? "lit" : "dark", pixel_words(pixel));
        }
    }
    return true;
}

bool expect_reading(Bench *bench)
{
    return expect_display(bench, true) && expect_digits(bench) && expect_icons(bench);
}
