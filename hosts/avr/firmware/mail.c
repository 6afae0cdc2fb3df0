#include "segsim_mail.h"

#include <util/atomic.h>

SegsimMail segsim_mail __attribute__((used, externally_visible));

/* Atomic, since a handler may print, and so that the compiler expects the whole box to change. */
int16_t segsim_post(uint8_t kind, int16_t first, int16_t second)
{
    volatile SegsimMail *mail = &segsim_mail;
    ATOMIC_BLOCK(ATOMIC_RESTORESTATE)
    {
        mail->numbers[0] = first;
        mail->numbers[1] = second;
        mail->kind = kind;
        while (mail->kind != MAIL_NONE) {
        }
        first = mail->numbers[0];
    }
    return first;
}
