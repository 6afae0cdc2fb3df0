#include "hosts/live/mcu_map.h"

#include "io/suggest.h"
#include "sim/phrase.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static const char *name_of(unsigned pin)
{
    return pin == LINK_PIN_IRQ ? "irq" : pin_name((Pin)pin);
}

/* Copies up to one of `ends`, leaving out spaces. Returns the rest, or NULL if it is no name. */
static const char *take_name(const char *text, const char *ends, char name[LINK_MAX_NAME])
{
    size_t length = 0;
    text += strspn(text, " ");
    while (length < LINK_MAX_NAME - 1 && (isalnum((unsigned char)*text) || *text == '_')) {
        name[length++] = *text++;
    }
    name[length] = '\0';
    text += strspn(text, " ");
    return length > 0 && strchr(ends, *text) ? text : NULL;
}

static bool wire(LinkMcu *mcu, const char *chip_pin, const char *mcu_pin, Error *error)
{
    const char *names[LINK_PIN_COUNT + 1] = {NULL};
    for (unsigned pin = 0; pin < LINK_PIN_COUNT; pin++) {
        names[pin] = name_of(pin);
        if (strcasecmp(chip_pin, names[pin]) == 0) {
            if (mcu->map[pin][0]) {
                return fail(error, "%s is named twice", names[pin]);
            }
            memcpy(mcu->map[pin], mcu_pin, strlen(mcu_pin) + 1);
            return true;
        }
    }
    return fail(error, "unknown pin \"%s\"; %s", chip_pin, suggest(chip_pin, names).text);
}

bool mcu_map_parse(LinkMcu *mcu, const char *text, Error *error)
{
    do {
        char chip_pin[LINK_MAX_NAME];
        char mcu_pin[LINK_MAX_NAME];
        const char *equals = take_name(text, "=", chip_pin);
        const char *end = equals && *equals ? take_name(equals + 1, ",", mcu_pin) : NULL;
        if (!end) {
            return fail(error, "\"%.40s\" is not a pair like cs=10 or cs=PD4", text);
        }
        if (!wire(mcu, chip_pin, mcu_pin, error)) {
            return false;
        }
        text = end;
    } while (*text++ == ',');
    return true;
}

Error mcu_map_text(const LinkMcu *mcu)
{
    Error map = {""};
    for (unsigned pin = 0; pin < LINK_PIN_COUNT; pin++) {
        if (mcu->map[pin][0]) {
            phrase_append(map.text, sizeof map.text, "%s%s=%s", map.text[0] ? "," : "--map ",
                          name_of(pin), mcu->map[pin]);
        }
    }
    return map;
}
