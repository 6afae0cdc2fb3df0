/* An ATmega32U4's Serial is its USB port, where a sketch would wait for a computer for ever. This
 * stands in for the core's. */

#include "segsim_mail.h"

#include <Arduino.h>

#ifdef USBCON

USBDevice_ USBDevice;
Serial_ Serial;

USBDevice_::USBDevice_() {}
void USBDevice_::attach() {}
void USBDevice_::detach() {}
bool USBDevice_::configured() { return true; }

void Serial_::begin(unsigned long) {}
void Serial_::begin(unsigned long, uint8_t) {}
void Serial_::end() {}
void Serial_::flush() {}
Serial_::operator bool() { return true; }
bool Serial_::dtr() { return true; }
int Serial_::available() { return peek() >= 0; }
int Serial_::availableForWrite() { return USB_EP_SIZE - 1; }
size_t Serial_::write(const uint8_t *bytes, size_t count) { return Print::write(bytes, count); }

size_t Serial_::write(uint8_t character)
{
    segsim_post(MAIL_PRINT, character, 0);
    return 1;
}

int Serial_::peek()
{
    if (peek_buffer < 0) {
        peek_buffer = segsim_post(MAIL_INPUT, 0, 0);
    }
    return peek_buffer < 0 ? -1 : peek_buffer;
}

int Serial_::read()
{
    int character = peek();
    peek_buffer = -1;
    return character;
}

#endif
