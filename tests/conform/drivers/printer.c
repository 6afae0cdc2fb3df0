/* A driver that prints, made of glass.h from `segsim panels --header`. $MISTAKE seeds a bug, and
 * $PRINTS leaves it only "text" or "numbers". */

#include "any_chip.h"
#include "glass.h"

#include <math.h>
#include <stdio.h>

static uint8_t ram[GLASS_RAM_SIZE + 1];
static unsigned number_digits = GLASS_DIGITS;

static bool is(const char *variable, const char *value)
{
    return getenv(variable) && strcmp(getenv(variable), value) == 0;
}

static int flush(void)
{
    for (unsigned at = 0; at < GLASS_RAM_SIZE; at += family->cells_a_write) {
        write_ram(at, (uint8_t)(family->cells_a_write == 2 ? ram[at] << 4 | ram[at + 1] : ram[at]));
    }
    return 0;
}

static int clear(void)
{
    if (is("MISTAKE", "clear-keeps-the-copy")) {
        return start_chip();
    }
    memset(ram, 0, sizeof ram);
    return flush();
}

static int init(void)
{
    memset(ram, 0, sizeof ram);
    return start_chip();
}

static int print_text(const char *text)
{
    unsigned length = (unsigned)strlen(text) - (strchr(text, '.') != NULL);
    unsigned count = is("MISTAKE", "no-padding") ? length : number_digits;
    char copy[64] = "";
    for (size_t i = 0, used = 0, end = strlen(text); i < end; i++) {
        if (text[i] != '.' || !is("MISTAKE", "no-points")) {
            copy[used++] = text[is("MISTAKE", "reversed") ? end - 1 - i : i];
        }
    }
    glass_put_text(ram, number_digits - count, count, copy);
    if (is("MISTAKE", "bad-four") && strchr(text, '4') == text + 2) {
        glass_put_char(ram, 2, '9');
    }
    return flush();
}

static int print_number(double value, unsigned decimals)
{
    double scaled = value * pow(10, decimals);
    int32_t digits = (int32_t)(is("MISTAKE", "cuts-off") ? scaled : round(scaled));
    if (is("MISTAKE", "unsigned") && digits < 0) {
        char text[16];
        snprintf(text, sizeof text, "%u", (unsigned)digits);
        text[GLASS_DIGITS] = '\0';
        return print_text(text);
    }
    if (is("MISTAKE", "overwrites-icons")) {
        memset(ram, 0, sizeof ram);
    }
    glass_put_number(ram, 0, number_digits, is("MISTAKE", "no-sign") ? abs(digits) : digits,
                     decimals - (is("MISTAKE", "point-off") && decimals == 3));
    return flush();
}

static int set_icon(const char *name, bool on)
{
#define PUT_IF_NAMED(segment, its_name)                                                            \
    if (strcmp(name, its_name) == 0) {                                                             \
        glass_put_icon(ram, segment, on);                                                          \
        return flush();                                                                            \
    }
    GLASS_EACH_ICON(PUT_IF_NAMED)
    (void)name, (void)on;
    return SEGSIM_UNSUPPORTED;
}

int main(int argc, char **argv)
{
    SegsimDriver driver = {.init = init, .clear = clear, .set_icon = set_icon};
    driver.print_text = is("PRINTS", "numbers") ? NULL : print_text;
    driver.print_number = is("PRINTS", "text") ? NULL : print_number;
    if (getenv("DIGITS")) {
        driver.digit_count = number_digits = (unsigned)strtoul(getenv("DIGITS"), NULL, 10);
    }
    open_chip(argc, argv);
    if (getenv("SHOW")) {
        init();
        print_text(getenv("SHOW"));
        return 0;
    }
    return segsim_conform(sim, &driver);
}
