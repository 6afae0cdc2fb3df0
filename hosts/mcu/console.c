#include "hosts/mcu/state.h"

#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/uio.h>
#include <unistd.h>

/* Standard input is looked at as often as a character could come at 9600 baud. */
#define CHARACTER_TIME TIME_MS

enum { LONGEST_PIECE = 4096 };

void segsim_mcu_print(const void *bytes, size_t count)
{
    Segsim *chip = the_mcu.chip;
    for (const char *next = bytes, *end = next + count; next < end;) {
        size_t length = (size_t)time_min(end - next, LONGEST_PIECE);
        const char *dropped = memchr(next, '\r', length);
        length = dropped ? (size_t)(dropped - next) : length;
        if (length > 0 && chip->run) {
            fwrite(next, 1, length, stdout);
        } else if (length > 0) {
            handle_post(chip, (LinkMessage){.kind = LINK_CONSOLE, .length = (uint16_t)length},
                        next);
        }
        next += length + (dropped != NULL);
    }
}

#ifdef __GLIBC__
static ssize_t print_for_stdio(void *cookie, const char *bytes, size_t count)
{
    (void)cookie;
    segsim_mcu_print(bytes, count);
    return (ssize_t)count;
}
#endif

void segsim_mcu_take_stdout(void)
{
#ifdef __GLIBC__
    static const cookie_io_functions_t functions = {.write = print_for_stdio};
    FILE *console = the_mcu.chip->run ? NULL : fopencookie(NULL, "w", functions);
    if (console) {
        fflush(stdout);
        stdout = console;
    }
#endif
    setvbuf(stdout, NULL, _IONBF, 0);
}

const char *segsim_mcu_narrow_format(const char *format, char *narrow)
{
    char *to = narrow;
    for (bool converts = false; *format; format++) {
        format += converts && format[0] == 'l' && format[1] && strchr("diouxX", format[1]);
        *to++ = (char)(converts && *format == 'S' ? 's' : *format);
        converts = converts ? strchr("-+ #0123456789.*", *format) != NULL : *format == '%';
    }
    *to = '\0';
    return narrow;
}

int segsim_mcu_input(void)
{
    if (the_mcu.now < the_mcu.next_look_at_input) {
        return the_mcu.input_has_ended ? MCU_INPUT_ENDED : MCU_NO_INPUT;
    }
    struct pollfd input = {STDIN_FILENO, POLLIN, 0};
    uint8_t character = 0;
    /* Not poll() and read(): a sketch's variables of those names would be linked in their place. */
    bool is_ready = ppoll(&input, 1, &(struct timespec){0}, NULL) > 0;
    if (is_ready && readv(STDIN_FILENO, &(struct iovec){&character, 1}, 1) == 1) {
        return character;
    }
    the_mcu.input_has_ended = is_ready;
    the_mcu.next_look_at_input = the_mcu.now + CHARACTER_TIME;
    return is_ready ? MCU_INPUT_ENDED : MCU_NO_INPUT;
}
