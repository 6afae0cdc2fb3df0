/* segsim-avr FILE [SKETCH]: runs an AVR binary against the chip of the segsim that started it.
 * SKETCH names what it was built from, if that was an Arduino sketch. */

#include "hosts/avr/adapter.h"
#include "hosts/avr/image.h"
#include "hosts/avr/mailbox.h"
#include "io/text.h"

#include <avr_eeprom.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DEFAULT_PART "atmega328p"
#define DEFAULT_FREQUENCY (16 * FREQUENCY_MHZ)
/* segsim hears the time this often, even if no pin moves. */
#define HEARTBEAT TIME_MS

enum { SUPPLY_MILLIVOLTS = 5000 };
/* The AVR stops at each timer and interrupt, and at least this often. Mail waits until it does. */
enum { LONGEST_STRETCH_CYCLES = 1000, STRETCH_WITH_MAIL_CYCLES = 32 };

/* ---- Choosing the part ---- */

typedef struct {
    avr_t *avr; /* NULL if there is none */
    const Sibling *sibling;
} Core;

static Core make_exactly(const char *name)
{
    const Sibling *sibling = part_sibling(name);
    return (Core){avr_make_mcu_by_name(sibling ? sibling->core : name), sibling};
}

/* A final "a" marks a newer process, and "l" or "v" a lower supply. The registers are the same, and
 * simavr lists few of those. */
static Core make_part(const char *name)
{
    Core core = make_exactly(name);
    size_t length = strlen(name);
    if (core.avr || length == 0 || !strchr("alv", name[length - 1])) {
        return core;
    }
    char older[MAX_PART_NAME];
    snprintf(older, sizeof older, "%.*s", (int)length - 1, name);
    return make_exactly(older);
}

static Core make_core(const char *given, const Image *image, const char *path)
{
    char name[MAX_PART_NAME];
    snprintf(name, sizeof name, "%s", *given ? given : *image->part ? image->part : DEFAULT_PART);
    text_lower(name);
    Core core = make_part(name);
    if (!core.avr) {
        segsim_mcu_give_up("%s: simavr has no \"%s\"; --mcu takes parts such as atmega328p, "
                           "atmega2560, atmega32u4, atmega128 and attiny85",
                           path, name);
    }
    avr_t *intended = make_part(image->part).avr;
    if (intended && strcmp(intended->mmcu, core.avr->mmcu) != 0) {
        segsim_mcu_give_up("%s: it was built for the %s, not the %s", path, image->part, name);
    }
    free(intended);
    if (image->flash_end > core.avr->flashend + 1 || image->eeprom_end > core.avr->e2end + 1) {
        segsim_mcu_give_up("%s: it does not fit in the %s; name its part with --mcu", path, name);
    }
    return core;
}

/* ---- Building the MCU ---- */

static void skip_sleep(avr_t *avr, avr_cycle_count_t cycles)
{
    (void)avr, (void)cycles;
}

static avr_cycle_count_t beat(avr_t *avr, avr_cycle_count_t when, void *context)
{
    (void)when;
    segsim_mcu_pass_until(mcu_time(context, avr->cycle));
    uarts_receive(context);
    hangs_check(context);
    mcu_call_at(context, mcu_time(context, avr->cycle) + HEARTBEAT, beat);
    return 0;
}

/* At the start, and when the watchdog bites. The chip carries on. */
static void reset(avr_io_t *module)
{
    Mcu *mcu = (Mcu *)module;
    /* simavr's own reset puts this back to 1. */
    mcu->avr->run_cycle_limit = mcu->mail ? STRETCH_WITH_MAIL_CYCLES : LONGEST_STRETCH_CYCLES;
    mcu->held_count = 0;
    if (mcu->avr->cycle > 0) {
        segsim_mcu_remark("its watchdog resets it");
    }
    twi_reset(mcu);
    spi_reset(mcu);
    ports_reset(mcu);
    mcu_call_at(mcu, 0, beat);
}

static void load(Mcu *mcu, Image *image)
{
    avr_t *avr = mcu->avr;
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
    if (image->mail_at > 0 && image->mail_at + sizeof *mcu->mail <= avr->ramend) {
        mcu->mail = (SegsimMail *)(avr->data + image->mail_at);
    }
}

static void connect(Mcu *mcu)
{
    mcu->pins = part_pins(mcu->avr->mmcu);
    mcu->sleep_mode = part_sleep_mode(mcu->avr->mmcu);
    ports_connect(mcu);
    twi_connect(mcu);
    spi_connect(mcu);
    uarts_connect(mcu);
    hangs_connect(mcu);
    mcu->module = (avr_io_t){.avr = mcu->avr, .kind = "segsim", .reset = reset};
    /* Last in the list, so that simavr's own modules are reset before it. */
    avr_io_t **end = &mcu->avr->io_port;
    while (*end) {
        end = &(*end)->next;
    }
    *end = &mcu->module;
    reset(&mcu->module);
}

static void introduce(const Mcu *mcu, const Sibling *sibling, bool is_clock_assumed)
{
    segsim_mcu_remark("run as an %s at %s%s", mcu->avr->mmcu,
                      frequency_text((double)mcu->frequency / FREQUENCY_HZ).text,
                      is_clock_assumed ? ", which is assumed; --freq sets another" : "");
    if (sibling) {
        segsim_mcu_remark("simavr has no %s, so it stands in with the %s, %s", sibling->part,
                          sibling->core, sibling->difference);
    }
}

int main(int argc, char **argv)
{
    static Mcu mcu;
    static Image image;
    Error error;
    /* First, since a sketch's file goes as soon as segsim hears from us. */
    Input *input = input_open(argc > 1 ? argv[1] : "", &error);
    bool is_read = input && avr_image_read(&image, input, &error);
    input_close(input);
    McuOptions options = segsim_mcu_open(MCU_EMULATED);
    /* The console goes through segsim, and all else there is simavr's chatter. */
    if (!is_read || !freopen("/dev/null", "w", stdout)) {
        segsim_mcu_give_up("%s", is_read ? "cannot open /dev/null" : error.text);
    }
    avr_global_logger_set(mailbox_log);
    Core core = make_core(options.name, &image, argv[argc - 1]);
    mcu.avr = core.avr;
    mcu.frequency = options.hertz ? options.hertz * FREQUENCY_HZ : DEFAULT_FREQUENCY;
    mcu.is_sketch = argc > 2;
    load(&mcu, &image);
    connect(&mcu);
    introduce(&mcu, core.sibling, !options.hertz && !mcu.is_sketch);
    mailbox_run(&mcu);
    /* simavr frees next to nothing, which a leak checker would hold against us. */
    _Exit(adapter_serve(&mcu));
}
