#include "hosts/avr/adapter.h"

#include "hosts/avr/mailbox.h"

#include <segsim_conform.h>
#include <stdio.h>

/* A driver's callbacks are given no context. */
static Mcu *served;

static int call(uint8_t which, unsigned first, unsigned second, unsigned third)
{
    SegsimMail *mail = served->mail;
    mail->call = which;
    mail->numbers[0] = (int16_t)first;
    mail->numbers[1] = (int16_t)second;
    mail->numbers[2] = (int16_t)third;
    mailbox_run(served);
    if (mail->kind == MAIL_DECLARE) {
        segsim_mcu_crash("crashed: the AVR was reset, as by a jump to 0 or a stack that ran out");
    }
    return mail->numbers[0] == INT16_MIN ? SEGSIM_UNSUPPORTED : mail->numbers[0];
}

static int call_with_text(uint8_t which, const char *text, unsigned number)
{
    snprintf(served->mail->text, MAIL_TEXT_BYTES, "%s", text);
    return call(which, number, 0, 0);
}

/* clang-format off */
static int init(void) { return call(MAIL_INIT, 0, 0, 0); }
static int set_pixel(unsigned com, unsigned seg, bool on) { return call(MAIL_SET_PIXEL, com, seg, on); }
static int clear(void) { return call(MAIL_CLEAR, 0, 0, 0); }
static int flush(void) { return call(MAIL_FLUSH, 0, 0, 0); }
static int set_display(bool on) { return call(MAIL_SET_DISPLAY, on, 0, 0); }
static int set_blink(unsigned period) { return call(MAIL_SET_BLINK, period, 0, 0); }
static int set_contrast(int level) { return call(MAIL_SET_CONTRAST, (unsigned)level, 0, 0); }
static int set_drive(unsigned duty, unsigned bias) { return call(MAIL_SET_DRIVE, duty, bias, 0); }
static int set_watchdog(unsigned timeout) { return call(MAIL_SET_WATCHDOG, timeout, 0, 0); }
static int feed_watchdog(void) { return call(MAIL_FEED_WATCHDOG, 0, 0, 0); }
static bool has_pixel(unsigned com, unsigned seg) { return call(MAIL_HAS_PIXEL, com, seg, 0); }
static int print_text(const char *text) { return call_with_text(MAIL_PRINT_TEXT, text, 0); }
static int set_icon(const char *name, bool on) { return call_with_text(MAIL_SET_ICON, name, on); }
static int write_ram(unsigned at, uint8_t value) { return call(MAIL_WRITE_RAM, at, value, 0); }
/* clang-format on */

static int read_pixel(unsigned com, unsigned seg, bool *on)
{
    int result = call(MAIL_READ_PIXEL, com, seg, 0);
    *on = served->mail->numbers[1];
    return result;
}

static int print_number(double value, unsigned decimals)
{
    served->mail->real = (float)value;
    return call(MAIL_PRINT_NUMBER, decimals, 0, 0);
}

int adapter_serve(Mcu *mcu)
{
    SegsimMail mail = *mcu->mail;
    const uint8_t *has = mail.driver.has;
    mail.text[MAIL_TEXT_BYTES - 1] = '\0';
    const SegsimDriver driver = {
        .init = has[MAIL_INIT] ? init : NULL,
        .set_pixel = has[MAIL_SET_PIXEL] ? set_pixel : NULL,
        .clear = has[MAIL_CLEAR] ? clear : NULL,
        .flush = has[MAIL_FLUSH] ? flush : NULL,
        .set_display = has[MAIL_SET_DISPLAY] ? set_display : NULL,
        .set_blink = has[MAIL_SET_BLINK] ? set_blink : NULL,
        .set_contrast = has[MAIL_SET_CONTRAST] ? set_contrast : NULL,
        .set_drive = has[MAIL_SET_DRIVE] ? set_drive : NULL,
        .read_pixel = has[MAIL_READ_PIXEL] ? read_pixel : NULL,
        .set_watchdog = has[MAIL_SET_WATCHDOG] ? set_watchdog : NULL,
        .feed_watchdog = has[MAIL_FEED_WATCHDOG] ? feed_watchdog : NULL,
        .has_pixel = has[MAIL_HAS_PIXEL] ? has_pixel : NULL,
        .print_text = has[MAIL_PRINT_TEXT] ? print_text : NULL,
        .print_number = has[MAIL_PRINT_NUMBER] ? print_number : NULL,
        .set_icon = has[MAIL_SET_ICON] ? set_icon : NULL,
        .write_ram = has[MAIL_WRITE_RAM] ? write_ram : NULL,
        .reports_errors = mail.driver.reports_errors,
        .first_digit = mail.driver.first_digit,
        .digit_count = mail.driver.digit_count,
        .faintest = mail.driver.faintest,
        .strongest = mail.driver.strongest,
        .min_vdd = mail.driver.min_vdd,
        .max_vdd = mail.driver.max_vdd,
        .packages = mail.text,
    };
    served = mcu;
    return segsim_conform(segsim_mcu_chip(), &driver);
}
