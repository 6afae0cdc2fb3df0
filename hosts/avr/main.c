/* segsim-avr FILE: runs an AVR binary against the chip of the `segsim run` that started it. */

#include "hosts/avr/image.h"
#include "hosts/avr/mcu.h"

#include <avr_eeprom.h>
#include <avr_uart.h>
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DEFAULT_PART "atmega328p"
#define DEFAULT_FREQUENCY (16 * FREQUENCY_MHZ)
/* segsim hears the time this often, even if no pin moves. */
#define HEARTBEAT TIME_MS

enum { EXIT_BAD_INPUT = 2, SUPPLY_MILLIVOLTS = 5000, LONGEST_STRETCH_CYCLES = 1000 };

/* simavr's logger is given no context. */
static Error last_complaint;

static void keep_complaint(avr_t *avr, const int level, const char *format, va_list arguments)
{
    (void)avr;
    if (level == LOG_ERROR && !last_complaint.text[0]) {
        vsnprintf(last_complaint.text, sizeof last_complaint.text, format, arguments);
    }
}

/* ---- Building the MCU ---- */

/* A final "a" marks a newer process, with the same registers, and simavr lists few of those. */
static avr_t *make_part(const char *name)
{
    avr_t *avr = avr_make_mcu_by_name(name);
    size_t length = strlen(name);
    if (avr || length == 0 || name[length - 1] != 'a') {
        return avr;
    }
    char older[LINK_MAX_NAME];
    snprintf(older, sizeof older, "%.*s", (int)length - 1, name);
    return avr_make_mcu_by_name(older);
}

static avr_t *make_core(const char *given, const Image *image, const char *path, Error *error)
{
    char name[LINK_MAX_NAME] = "";
    const char *wanted = *given ? given : *image->part ? image->part : DEFAULT_PART;
    for (size_t i = 0; wanted[i] && i + 1 < sizeof name; i++) {
        name[i] = (char)tolower((unsigned char)wanted[i]);
    }
    avr_t *avr = make_part(name);
    avr_t *intended = avr && *given && *image->part ? make_part(image->part) : NULL;
    bool is_other = intended && strcmp(intended->mmcu, avr->mmcu) != 0;
    free(intended);
    if (!avr) {
        fail_at(error, path, 0,
                "simavr has no \"%s\"; --mcu takes parts such as atmega328p, atmega2560, "
                "atmega32u4, atmega128 and attiny85",
                name);
    } else if (is_other) {
        fail_at(error, path, 0, "it was built for the %s, not the %s", image->part, name);
    } else if (image->flash_end > avr->flashend + 1 || image->eeprom_end > avr->e2end + 1) {
        fail_at(error, path, 0, "it does not fit in the %s; name its part with --mcu", name);
    } else {
        return avr;
    }
    free(avr);
    return NULL;
}

static void print_character(avr_irq_t *irq, uint32_t character, void *context)
{
    (void)irq, (void)context;
    if (character != '\r') {
        putchar((int)character);
    }
}

static void show_uarts(const Mcu *mcu)
{
    setvbuf(stdout, NULL, _IOLBF, 0);
    for (avr_io_t *module = NULL; (module = mcu_module(mcu, "uart", module));) {
        /* simavr would echo the text too, and sleep while the firmware polls for input. */
        ((avr_uart_t *)module)->flags = 0;
        avr_irq_register_notify(module->irq + UART_IRQ_OUTPUT, print_character, NULL);
    }
}

static void skip_sleep(avr_t *avr, avr_cycle_count_t cycles)
{
    (void)avr, (void)cycles;
}

static void keep_time(Mcu *mcu)
{
    spi_catch_up(mcu, mcu->avr->cycle);
    wires_wait(&mcu->wires, mcu_time(mcu, mcu->avr->cycle));
}

static avr_cycle_count_t beat(avr_t *avr, avr_cycle_count_t when, void *context)
{
    (void)when;
    keep_time(context);
    mcu_call_at(context, mcu_time(context, avr->cycle) + HEARTBEAT, beat);
    return 0;
}

/* At the start, and when the watchdog bites. The chip carries on. */
static void reset(avr_io_t *module)
{
    Mcu *mcu = (Mcu *)module;
    /* It still stops at each timer and interrupt, but not to look for one after every opcode.
     * simavr's own reset puts this back to 1. */
    mcu->avr->run_cycle_limit = LONGEST_STRETCH_CYCLES;
    twi_reset(mcu);
    spi_reset(mcu);
    pins_reset(mcu);
    mcu_call_at(mcu, 0, beat);
}

static void load(Mcu *mcu, Image *image)
{
    avr_t *avr = mcu->avr;
    Frequency given = mcu->wires.welcome.mcu.frequency;
    mcu->frequency = given ? given : DEFAULT_FREQUENCY;
    avr_init(avr);
    avr->frequency = (uint32_t)(mcu->frequency / FREQUENCY_HZ);
    avr->vcc = avr->avcc = avr->aref = SUPPLY_MILLIVOLTS;
    avr->sleep = skip_sleep;
    avr_loadcode(avr, image->flash, (uint32_t)image->flash_end, 0);
    avr->codeend = (uint32_t)image->flash_end;
    avr->pc = avr->reset_pc = (avr_flashaddr_t)image->flash_start & ~1U;
    if (image->eeprom_end > 0) {
        avr_ioctl(avr, AVR_IOCTL_EEPROM_SET,
                  &(avr_eeprom_desc_t){.ee = image->eeprom, .size = (uint32_t)image->eeprom_end});
    }
}

static bool build(Mcu *mcu, const char *path, Error *error)
{
    static Image image;
    Input *input = input_open(path, error);
    if (!input) {
        return false;
    }
    bool is_read = avr_image_read(&image, input, error);
    input_close(input);
    mcu->avr = is_read ? make_core(mcu->wires.welcome.mcu.name, &image, path, error) : NULL;
    if (!mcu->avr) {
        return false;
    }
    load(mcu, &image);
    if (!pins_connect(mcu, error)) {
        return false;
    }
    twi_connect(mcu);
    spi_connect(mcu);
    show_uarts(mcu);
    mcu->module = (avr_io_t){.avr = mcu->avr, .kind = "segsim", .reset = reset};
    /* Last in the list, so that simavr's own modules are reset before it. */
    avr_io_t **end = &mcu->avr->io_port;
    while (*end) {
        end = &(*end)->next;
    }
    *end = &mcu->module;
    reset(&mcu->module);
    return true;
}

/* ---- Running ---- */

static void report_crash(Mcu *mcu)
{
    const avr_t *avr = mcu->avr;
    /* simavr clears the program counter when that leaves the flash. */
    if (avr->pc == 0 || avr->pc >= avr->codeend) {
        wires_tell(&mcu->wires, LINK_CRASH, "crashed: it ran past the end of its code");
        return;
    }
    const char *cause = strstr(last_complaint.text, "address")
                            ? "it used an address outside its RAM"
                            : "simavr could not go on";
    wires_tell(&mcu->wires, LINK_CRASH, "crashed at flash address 0x%04X: %s", avr->pc, cause);
}

static void run(Mcu *mcu)
{
    avr_t *avr = mcu->avr;
    wires_tell(&mcu->wires, LINK_REMARK, "run as an %s at %s", avr->mmcu,
               frequency_text((double)mcu->frequency / FREQUENCY_HZ).text);
    last_complaint.text[0] = '\0';
    while (avr->state != cpu_Done && avr->state != cpu_Crashed) {
        avr->run(avr);
    }
    keep_time(mcu);
    if (avr->state == cpu_Crashed) {
        report_crash(mcu);
    } else {
        /* It sleeps with interrupts off, and the chip goes on without it. */
        wires_wait(&mcu->wires, TIME_LIMIT);
    }
}

int main(int argc, char **argv)
{
    static Mcu mcu;
    Error error;
    if (!wires_open(&mcu.wires, &error)) {
        fprintf(stderr, "segsim-avr: %s\n", error.text);
        return EXIT_BAD_INPUT;
    }
    avr_global_logger_set(keep_complaint);
    if (build(&mcu, argc > 1 ? argv[1] : "", &error)) {
        run(&mcu);
    } else {
        wires_tell(&mcu.wires, LINK_GIVE_UP, "%s", error.text);
    }
    fflush(stdout);
    /* simavr frees next to nothing, which a leak checker would hold against us. */
    _Exit(EXIT_SUCCESS);
}
