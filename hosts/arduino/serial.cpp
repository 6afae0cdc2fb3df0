#include "hosts/arduino/board.h"

#include <Arduino.h>

using namespace segsim_arduino;

HardwareSerial Serial;

enum { CHARACTER_BITS = 10, RX_PIN = 0, TX_PIN = 1, UART_REGISTERS = 2 };

void HardwareSerial::open(unsigned long baud)
{
    pass(board().profile.call_time);
    /* An Uno's init() switches the UART off again. */
    bool is_on = baud > 0 && !is_before_init();
    character_time = is_on ? CHARACTER_BITS * MCU_S / static_cast<McuTime>(baud) : 0;
    next_arrival = segsim_mcu_now() + character_time;
    if (is_avr()) {
        lend_pin(RX_PIN, is_on ? "Serial" : nullptr);
        lend_pin(TX_PIN, is_on ? "Serial" : nullptr);
    }
}

size_t HardwareSerial::write(uint8_t character)
{
    const Profile &profile = board().profile;
    if (!character_time && !is_remarked) {
        is_remarked = true;
        segsim_mcu_remark("a board would not show what is printed before setup() has called "
                          "Serial.begin()");
    }
    McuTime room_at = sent_at - (profile.serial_buffer - 1) * character_time;
    pass(max(room_at - segsim_mcu_now(), profile.call_time));
    sent_at = max(sent_at, segsim_mcu_now()) + character_time;
    segsim_mcu_print(&character, 1);
    return 1;
}

int HardwareSerial::availableForWrite()
{
    const Profile &profile = board().profile;
    pass(profile.call_time);
    McuTime backlog = max(sent_at - segsim_mcu_now(), 0);
    auto queued =
        static_cast<int>(character_time ? (backlog + character_time - 1) / character_time : 0);
    return max(profile.serial_buffer - max(queued, +UART_REGISTERS), 0);
}

void HardwareSerial::flush()
{
    board();
    pass(sent_at - segsim_mcu_now());
}

/* Input comes at the baud rate, but waits for room where a board would lose it. */
int HardwareSerial::available()
{
    pass(board().profile.call_time);
    const McuTime now = segsim_mcu_now();
    while (received_count < sizeof received && next_arrival <= now) {
        int character = segsim_mcu_input();
        if (character < 0) {
            next_arrival = now;
            break;
        }
        received[(first_received + received_count++) % sizeof received] =
            static_cast<uint8_t>(character);
        next_arrival += character_time;
    }
    return static_cast<int>(received_count);
}

int HardwareSerial::peek()
{
    return available() ? received[first_received] : EOF;
}

int HardwareSerial::read()
{
    int character = peek();
    if (character != EOF) {
        first_received = (first_received + 1) % sizeof received;
        received_count--;
    }
    return character;
}
