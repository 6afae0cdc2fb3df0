#include "traces/captures/names.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_WORD = 16 };

static const char *const SYNONYMS[PIN_COUNT] = {
    [PIN_SCL] = " clk sck sclk clock twck ",
    [PIN_SDA] = " data dat dio sdio din twd ",
    [PIN_CS] = " ss nss ce sel select stb ",
    [PIN_WR] = " sck sclk clk clock scl write we ",
    [PIN_RD] = " read re ",
    [PIN_DATA] = " mosi dat dio sdio din sdi sda copi ",
};

/* These make a name that of a signal about the pin, not of the pin. */
static const char ABOUT_A_PIN[] = " oe oen oeb en dir ddr pullup cnt count div ";
/* These only say that the pin is active low. */
static const char POLARITY[] = " n b bar ";

static bool is_listed(const char *word, const char *list)
{
    char padded[LONGEST_WORD + sizeof "  "];
    snprintf(padded, sizeof padded, " %s ", word);
    return strstr(list, padded);
}

/* The next run of letters, in lower case. "lcdCS" is two words, and "CLKOE" one. */
static const char *take_word(const char *name, char word[LONGEST_WORD])
{
    while (*name && !isalpha((unsigned char)*name)) {
        name++;
    }
    size_t length = 0;
    for (bool ended = false; isalpha((unsigned char)*name) && !ended; name++) {
        if (length < LONGEST_WORD - 1) {
            word[length++] = (char)tolower((unsigned char)*name);
        }
        ended = islower((unsigned char)name[0]) && isupper((unsigned char)name[1]);
    }
    word[length] = '\0';
    return name;
}

/* Also as "ncs", "csn" or "csb", for a pin that is active low. */
static bool spells(const char *word, Pin pin)
{
    const char *name = pin_name(pin);
    size_t length = strlen(name);
    if (pin_label(pin)[0] != '/' || strlen(word) != length + 1) {
        return strcmp(word, name) == 0;
    }
    return (word[0] == 'n' && strcmp(word + 1, name) == 0) ||
           (strncmp(word, name, length) == 0 && is_listed(word + length, POLARITY));
}

NameFit name_fit(const char *name, Pin pin)
{
    /* One bit of a bus, such as "data[3]", is not the pin of that name. */
    if (strchr(name, '[')) {
        return NAME_UNRELATED;
    }
    bool has_pin = false;
    bool has_synonym = false;
    int words = 0;
    char word[LONGEST_WORD];
    for (name = take_word(name, word); *word; name = take_word(name, word)) {
        if (is_listed(word, ABOUT_A_PIN)) {
            return NAME_UNRELATED;
        }
        has_pin |= spells(word, pin);
        has_synonym |= is_listed(word, SYNONYMS[pin]);
        words += !is_listed(word, POLARITY);
    }
    if (has_pin) {
        return words == 1 ? NAME_IS_PIN : NAME_HAS_PIN;
    }
    if (has_synonym) {
        return words == 1 ? NAME_IS_SYNONYM : NAME_HAS_SYNONYM;
    }
    return NAME_UNRELATED;
}

bool name_is_supply(const char *name)
{
    bool has_supply = false;
    char word[LONGEST_WORD];
    for (name = take_word(name, word); *word; name = take_word(name, word)) {
        if (is_listed(word, " vdd vcc ")) {
            has_supply = true;
        } else if (!is_listed(word, " lcd v ")) {
            return false;
        }
    }
    return has_supply;
}
