#include "hosts/mcu/state.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Room for a hint after the words. */
typedef struct {
    char text[sizeof(Error) + LINK_MAX_WORDS];
} Words;

#define FORMAT(words, format)                                                                      \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        vsnprintf((words).text, sizeof(Error), format, arguments);                                 \
        va_end(arguments);                                                                         \
    } while (0)

void segsim_mcu_remark(const char *format, ...)
{
    Words words;
    FORMAT(words, format);
    segsim_bridge_remark(the_mcu.chip, words.text);
}

void segsim_mcu_hint(const char *format, ...)
{
    Words words;
    FORMAT(words, format);
    snprintf(the_mcu.hint, sizeof the_mcu.hint, "%.*s", LINK_MAX_WORDS - 1, words.text);
}

static void blame(LinkKind kind, Words *words)
{
    size_t size = strlen(words->text) + 1;
    size_t hint_size = strlen(the_mcu.hint) + 1;
    memcpy(words->text + size, the_mcu.hint, hint_size);
    the_mcu.hint[0] = '\0';
    LinkMessage message = {.kind = (uint8_t)kind, .length = (uint16_t)(size + hint_size)};
    handle_post(the_mcu.chip, message, words->text);
}

void segsim_mcu_warn(const char *format, ...)
{
    Words words;
    FORMAT(words, format);
    blame(LINK_WARN, &words);
}

void segsim_mcu_crash(const char *format, ...)
{
    Words words;
    FORMAT(words, format);
    blame(LINK_CRASH, &words);
    bool has_report = !the_mcu.chip->run;
    if (!has_report) {
        fprintf(stderr, "segsim: the firmware %s\n", words.text);
    }
    fflush(NULL);
    _Exit(has_report ? EXIT_SUCCESS : EXIT_FAILURE);
}

void segsim_mcu_give_up(const char *format, ...)
{
    Words words;
    FORMAT(words, format);
    segsim_bridge_give_up(the_mcu.chip, words.text);
}
