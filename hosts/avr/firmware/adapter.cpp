/* What a conformance adapter calls, on an AVR. ../adapter.c is the other end. */

#include "segsim_arduino.h"
#include "segsim_conform.h"
#include "segsim_mail.h"

#include <string.h>

Segsim *segsim_arduino_chip(void) { return reinterpret_cast<Segsim *>(&segsim_mail); }

void segsim_arduino_wire(SegsimPin chip_pin, uint8_t arduino_pin)
{
    segsim_post(MAIL_WIRE, chip_pin, arduino_pin);
}

static void declare(const SegsimDriver &driver)
{
    auto &declared = segsim_mail.driver;
    declared.has[MAIL_INIT] = driver.init != nullptr;
    declared.has[MAIL_SET_PIXEL] = driver.set_pixel != nullptr;
    declared.has[MAIL_CLEAR] = driver.clear != nullptr;
    declared.has[MAIL_FLUSH] = driver.flush != nullptr;
    declared.has[MAIL_SET_DISPLAY] = driver.set_display != nullptr;
    declared.has[MAIL_SET_BLINK] = driver.set_blink != nullptr;
    declared.has[MAIL_SET_CONTRAST] = driver.set_contrast != nullptr;
    declared.has[MAIL_SET_DRIVE] = driver.set_drive != nullptr;
    declared.has[MAIL_READ_PIXEL] = driver.read_pixel != nullptr;
    declared.has[MAIL_SET_WATCHDOG] = driver.set_watchdog != nullptr;
    declared.has[MAIL_FEED_WATCHDOG] = driver.feed_watchdog != nullptr;
    declared.has[MAIL_HAS_PIXEL] = driver.has_pixel != nullptr;
    declared.has[MAIL_PRINT_TEXT] = driver.print_text != nullptr;
    declared.has[MAIL_PRINT_NUMBER] = driver.print_number != nullptr;
    declared.has[MAIL_SET_ICON] = driver.set_icon != nullptr;
    declared.has[MAIL_WRITE_RAM] = driver.write_ram != nullptr;
    declared.reports_errors = driver.reports_errors;
    declared.first_digit = driver.first_digit;
    declared.digit_count = driver.digit_count;
    declared.faintest = driver.faintest;
    declared.strongest = driver.strongest;
    declared.min_vdd = driver.min_vdd;
    declared.max_vdd = driver.max_vdd;
    strlcpy(segsim_mail.text, driver.packages ? driver.packages : "", sizeof segsim_mail.text);
    segsim_post(MAIL_DECLARE, 0, 0);
}

static int call(const SegsimDriver &driver, bool *pixel)
{
    const SegsimMail &mail = segsim_mail;
    const int first = mail.numbers[0];
    const int second = mail.numbers[1];
    switch (mail.call) {
    case MAIL_INIT:
        return driver.init();
    case MAIL_SET_PIXEL:
        return driver.set_pixel(first, second, mail.numbers[2]);
    case MAIL_CLEAR:
        return driver.clear();
    case MAIL_FLUSH:
        return driver.flush();
    case MAIL_SET_DISPLAY:
        return driver.set_display(first);
    case MAIL_SET_BLINK:
        return driver.set_blink(first);
    case MAIL_SET_CONTRAST:
        return driver.set_contrast(first);
    case MAIL_SET_DRIVE:
        return driver.set_drive(first, second);
    case MAIL_READ_PIXEL:
        return driver.read_pixel(first, second, pixel);
    case MAIL_SET_WATCHDOG:
        return driver.set_watchdog(first);
    case MAIL_FEED_WATCHDOG:
        return driver.feed_watchdog();
    case MAIL_HAS_PIXEL:
        return driver.has_pixel(first, second);
    case MAIL_PRINT_TEXT:
        return driver.print_text(mail.text);
    case MAIL_PRINT_NUMBER:
        return driver.print_number(mail.real, first);
    case MAIL_SET_ICON:
        return driver.set_icon(mail.text, first);
    default:
        return driver.write_ram(first, second);
    }
}

int segsim_conform_sized(Segsim *, const SegsimDriver *driver, size_t)
{
    declare(*driver);
    for (;;) {
        bool pixel = false;
        int result = call(*driver, &pixel);
        segsim_post(MAIL_RESULT, result, pixel);
    }
}
