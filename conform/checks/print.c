/* Printing. Each check goes through numbers and then text, as far as the adapter has them. */

#include "conform/checks/check.h"

#include "sim/phrase.h"

#include <string.h>

enum { NUMERALS = 10, MOST_DECIMALS = FLOAT_DIGITS - 1 };

/* One of the print functions, and how much of it has been seen to work. */
typedef struct {
    Trial *trial;
    Bench *bench;
    const Field *field;
    Call call;
    size_t longest;
    bool at_left; /* where a short number goes */
    unsigned shown;
} Printer;

static bool is_text(const Printer *printer)
{
    return printer->call == CALL_PRINT_TEXT;
}

/* Passes over what the glass cannot show, and what the adapter declines. */
static bool show(Printer *printer, const char *text)
{
    Bench *bench = printer->bench;
    if (!field_fits(printer->field, text, printer->at_left)) {
        return true;
    }
    if (!bench_print(bench, printer->call, field_pad(printer->field, text).text)) {
        return false;
    }
    printer->shown += bench_was_supported(bench);
    return !bench_was_supported(bench) || expect_reading(bench);
}

static bool find_alignment(Printer *printer)
{
    if (is_text(printer)) {
        return true;
    }
    bool printed = bench_print(printer->bench, printer->call, "1");
    FieldText read = field_read(printer->field, bench_chip(printer->bench));
    printer->at_left = bench_was_supported(printer->bench) && read.text[0] == '1' &&
                       read.text[strlen(read.text) - 1] == ' ';
    return printed;
}

static bool with_each_printer(Trial *trial, bool (*run)(Printer *printer), const char *otherwise)
{
    static const Call calls[] = {CALL_PRINT_NUMBER, CALL_PRINT_TEXT};
    Bench *bench = trial->bench;
    unsigned shown = 0;
    for (size_t i = 0; i < LENGTH(calls); i++) {
        Printer printer = {trial, bench, &bench->plan.field, .call = calls[i],
                           .longest = longest_print(&bench->plan, calls[i])};
        /* A driver that also has pixels has drawn those so far. */
        if (plan_has(&bench->plan, calls[i]) &&
            !(bench_begin(bench, bench->plan.usual) &&
              bench_print_numerals(bench, calls[i], 1, 1) && expect_reading(bench) &&
              find_alignment(&printer) && run(&printer))) {
            return false;
        }
        shown += printer.shown;
    }
    REWRITE(trial->remark, "%u value%s on %zu digits", shown, plural(shown),
            bench->plan.field.count);
    return shown > 0 || trial_skip(trial, otherwise);
}

/* ---- Digits, points and signs ---- */

static bool show_digits(Printer *printer)
{
    for (unsigned first = 0; first < NUMERALS; first++) {
        printer->shown++;
        if (!bench_print_numerals(printer->bench, printer->call, first, 1) ||
            !expect_reading(printer->bench)) {
            return false;
        }
    }
    for (size_t after = 0; after < printer->longest && is_text(printer); after++) {
        FieldText alone = {""};
        APPEND(alone.text, "8%*s", (int)after, "");
        if (!show(printer, alone.text)) {
            return false;
        }
    }
    return show(printer, "0");
}

/* So many numerals, with no 0 at either end, which a driver might leave out. */
static FieldText value_of(const Printer *printer, const char *sign, size_t length, size_t decimals)
{
    FieldText numerals = field_numerals(printer->field, length, 1, 1);
    FieldText value = {""};
    APPEND(value.text, "%s%s", sign, text_with_point(numerals.text, decimals).text);
    return value;
}

/* A starburst digit can draw a '.' itself, which is not what is meant. */
static bool shows_a_point(const Printer *printer)
{
    const Field *field = printer->field;
    bool shown = false;
    for (const Place *place = field->places; place < field->places + field->count; place++) {
        Picture point = part_pixels(field->panel, place->point);
        point = picture_showing(bench_chip(printer->bench), &point, PIXEL_ON);
        shown |= !picture_is_blank(&point);
    }
    return shown;
}

/* Text need not have points at all, as long as it has none in the wrong place. */
static bool show_text_points(Printer *printer)
{
    for (size_t decimals = 1; decimals < printer->longest; decimals++) {
        if (!show(printer, value_of(printer, "", printer->longest, decimals).text)) {
            printer->trial->only_advice = printer->shown == 1 && !shows_a_point(printer);
            return false;
        }
    }
    return true;
}

static bool show_decimals(Printer *printer, const char *sign)
{
    for (size_t decimals = 1; decimals <= MOST_DECIMALS; decimals++) {
        FieldText small = {""};
        APPEND(small.text, "%s0.%0*d", sign, (int)decimals, 5);
        for (size_t length = decimals + 1; length <= printer->longest && length <= FLOAT_DIGITS;
             length++) {
            if (!show(printer, value_of(printer, sign, length, decimals).text)) {
                return false;
            }
        }
        if (!show(printer, small.text)) {
            return false;
        }
    }
    return true;
}

static bool show_points(Printer *printer)
{
    return is_text(printer) ? show_text_points(printer) : show_decimals(printer, "");
}

static bool show_negatives(Printer *printer)
{
    if (!is_text(printer) && !(show(printer, "-27.35") && show_decimals(printer, "-"))) {
        return false;
    }
    for (size_t length = 1; length < printer->longest; length++) {
        if (!show(printer, value_of(printer, "-", length, 0).text)) {
            return false;
        }
    }
    return true;
}

/* Each is a little less than it looks, as a float or as a double. */
static bool show_inexact(Printer *printer)
{
    static const char *const values[] = {"0.7", "2.3",  "0.29",  "1.15",  "4.35",
                                         "8.2", "0.53", "1.005", "2.675", "-0.29"};
    printer->bench->printed.must_round = true;
    for (size_t i = 0; i < LENGTH(values) && !is_text(printer); i++) {
        if (!show(printer, values[i])) {
            return false;
        }
    }
    return true;
}

/* ---- What is left of the value before ---- */

/* With a sign and a point if it can, though those are other checks' to judge. */
static bool print_crowded(Printer *printer, bool negative)
{
    size_t length = printer->longest;
    length = !is_text(printer) && negative && length > FLOAT_DIGITS ? FLOAT_DIGITS : length;
    FieldText eights = field_numerals(printer->field, length, 8, 0);
    FieldText crowded = eights;
    if (negative && length > 2) {
        eights.text[0] = '-';
        crowded = text_with_point(eights.text, 1);
        crowded = field_fits(printer->field, crowded.text, printer->at_left) ? crowded : eights;
    }
    return bench_print(printer->bench, printer->call, crowded.text);
}

static bool show_shorter(Printer *printer)
{
    Bench *bench = printer->bench;
    for (size_t length = 1; length < printer->longest; length++) {
        FieldText value = value_of(printer, "", length, 0);
        for (int negative = 0; negative <= 1; negative++) {
            /* Not padded: making room is the driver's work. */
            if (!print_crowded(printer, negative) ||
                !bench_print(bench, printer->call, value.text) ||
                (bench_was_supported(bench) && !expect_reading(bench))) {
                return false;
            }
            printer->shown += bench_was_supported(bench);
        }
    }
    return true;
}

/* ---- Icons ---- */

static bool is_icon(const Bench *bench, const Part *part)
{
    const Field *field = &bench->plan.field;
    Picture pixels = part_pixels(field->panel, part);
    Picture unjudged = picture_without(&pixels, &bench->panel);
    Picture outside = picture_without(&pixels, &field->pixels);
    return part->kind != PART_DIGIT && picture_is_blank(&unjudged) && !picture_is_blank(&outside);
}

static bool show_icon(Bench *bench, const Part *icon, bool on)
{
    return bench_set_icon(bench, icon, on) && expect_reading(bench);
}

/* Counts those that the adapter supports. */
static bool show_all_icons(Bench *bench, bool on, unsigned *count)
{
    const Panel *panel = bench->plan.field.panel;
    *count = 0;
    for (const Part *part = panel->parts; part < panel->parts + panel->part_count; part++) {
        if (is_icon(bench, part) && !show_icon(bench, part, on)) {
            return false;
        }
        *count += is_icon(bench, part) && bench_was_supported(bench);
    }
    return true;
}

static bool print_about(Printer *printer)
{
    Bench *bench = printer->bench;
    /* Only the icons are judged after a sign or a point, which have checks of their own. */
    return print_crowded(printer, true) && show(printer, "1") &&
           bench_print_numerals(bench, printer->call, 8, 0) && expect_reading(bench);
}

static bool show_icons(Printer *printer)
{
    Bench *bench = printer->bench;
    unsigned count = 0;
    /* Beside dark digits and then lit ones, with which they may share a byte. */
    bool shown = show(printer, "1") && show_all_icons(bench, true, &count) &&
                 print_about(printer) && show_all_icons(bench, false, &count) &&
                 print_about(printer) && show_all_icons(bench, true, &count) &&
                 show(printer, "1") && show_all_icons(bench, false, &count);
    printer->shown = count;
    return shown;
}

static bool show_after_clear(Printer *printer)
{
    Bench *bench = printer->bench;
    unsigned icons = 0;
    return bench_print_numerals(bench, printer->call, 8, 0) &&
           show_all_icons(bench, true, &icons) && print_crowded(printer, true) &&
           bench_clear(bench) && bench_flush(bench) && expect_reading(bench) &&
           /* A copy of the RAM that clear forgot shows now. */
           bench_print_numerals(bench, printer->call, 1, 0) && expect_reading(bench) &&
           ++printer->shown;
}

/* ---- The checks ---- */

static bool prints_digits(Trial *trial)
{
    return with_each_printer(trial, show_digits, "");
}

static bool prints_points(Trial *trial)
{
    return with_each_printer(trial, show_points, "the glass or the adapter has no points");
}

static bool prints_negatives(Trial *trial)
{
    return with_each_printer(trial, show_negatives, "the glass or the adapter has no minus sign");
}

static bool rounds(Trial *trial)
{
    return with_each_printer(trial, show_inexact, "the glass or the adapter has no points");
}

static bool erases(Trial *trial)
{
    return with_each_printer(trial, show_shorter, "the adapter prints nothing shorter");
}

static bool sets_icons(Trial *trial)
{
    const char *otherwise = "set_icon supports none of the panel's names";
    bool passed = with_each_printer(trial, show_icons, otherwise);
    REWRITE(trial->remark, "%s", trial->skipped ? otherwise : "");
    return passed;
}

static bool clears(Trial *trial)
{
    bool passed = with_each_printer(trial, show_after_clear, "");
    trial->remark[0] = '\0';
    return passed;
}

#define PRINTING .from_scratch = true, .concerns = PRINT_CALLS

const Check PRINT_CHECKS[] = {
    {"print.digits", LEVEL_MUST, "every numeral comes out in every place",
     "Compare the font, and each digit's address, with the panel: `segsim panels PANEL` shows it. "
     "If the driver prints on only some digits, give the adapter's first_digit and digit_count.",
     prints_digits, PRINTING},
    {"print.points", LEVEL_MUST, "each point comes out in its place, with a 0 before a fraction",
     "A point may share its byte with the digit before it, or after it. For a value that the "
     "driver does not offer, have the adapter return SEGSIM_UNSUPPORTED.",
     prints_points, PRINTING},
    {"print.negative", LEVEL_MUST, "a negative number keeps its sign and all its digits",
     "Look for tests of size that forget the sign, and for a place for the '-'. If the driver has "
     "no negative numbers, have the adapter return SEGSIM_UNSUPPORTED for them.",
     prints_negatives, PRINTING},
    {"print.rounding", LEVEL_SHOULD, "the last decimal is rounded, and not cut off",
     "Most decimals are a little off in binary: round, as lround(value * 100) does.", rounds,
     .needs = CALL_BIT(CALL_PRINT_NUMBER), PRINTING},
    {"print.shorter", LEVEL_MUST, "a shorter value erases a longer one, with its sign and point",
     "Write every digit, point and sign each time. If the application clears them itself, add "
     "that call to the adapter.",
     erases, PRINTING},
    {"print.icons", LEVEL_MUST,
     "icons go on and off, and they and the digits leave each other alone",
     "An icon may share its byte with a digit: keep a copy of the RAM, and change only the bits in "
     "question.",
     sets_icons, .needs = CALL_BIT(CALL_SET_ICON), PRINTING},
    {"print.clear", LEVEL_MUST, "clear blanks everything, and printing brings none of it back",
     "Clear all of the chip's RAM, and the driver's copy of it too.", clears,
     .needs = CALL_BIT(CALL_CLEAR), PRINTING},
    {0},
};
