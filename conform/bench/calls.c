#include "conform/bench/calls.h"

#include "conform/bench/words.h"

static const struct {
    const char *name;
    const char *arguments; /* a letter each: a number, a bool or a hexadecimal byte */
} CALLS[CALL_COUNT] = {
    [CALL_INIT] = {"init", ""},
    [CALL_SET_PIXEL] = {"set_pixel", "nnb"},
    [CALL_CLEAR] = {"clear", ""},
    [CALL_FLUSH] = {"flush", ""},
    [CALL_SET_DISPLAY] = {"set_display", "b"},
    [CALL_SET_BLINK] = {"set_blink", "n"},
    [CALL_SET_CONTRAST] = {"set_contrast", "n"},
    [CALL_SET_DRIVE] = {"set_drive", "nn"},
    [CALL_READ_PIXEL] = {"read_pixel", "nn"},
    [CALL_SET_WATCHDOG] = {"set_watchdog", "n"},
    [CALL_FEED_WATCHDOG] = {"feed_watchdog", ""},
    [CALL_PRINT_TEXT] = {"print_text", ""},
    [CALL_PRINT_NUMBER] = {"print_number", ""},
    [CALL_SET_ICON] = {"set_icon", "b"},
    [CALL_WRITE_RAM] = {"write_ram", "nx"},
};

const char *call_name(Call call)
{
    return CALLS[call].name;
}

CallText call_text(const Request *request)
{
    CallText result = {""};
    const char *kinds = CALLS[request->call].arguments;
    APPEND(result.text, "%s(", call_name(request->call));
    if (request->call == CALL_PRINT_NUMBER) {
        int decimals = request->arguments[1];
        APPEND(result.text, "%.*f, %d", decimals, request_number(request), decimals);
    } else if (request->text[0]) {
        APPEND(result.text, "\"%s\"", request->text);
    }
    for (size_t i = 0; kinds[i]; i++) {
        int value = request->arguments[i];
        const char *separator = i > 0 || request->text[0] ? ", " : "";
        if (kinds[i] == 'b') {
            APPEND(result.text, "%s%s", separator, value ? "true" : "false");
        } else if (kinds[i] == 'x') {
            APPEND(result.text, "%s0x%02X", separator, (unsigned)value);
        } else {
            APPEND(result.text, "%s%d", separator, value);
        }
    }
    APPEND(result.text, ")");
    return result;
}
