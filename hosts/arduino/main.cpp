/* In a file of its own, so that a test with its own main() leaves it out. */

#include "hosts/arduino/board.h"

#include <Arduino.h>

using namespace segsim_arduino;

void serialEvent() __attribute__((weak));

int main()
{
    const Profile &profile = board().profile;
    start();
    setup();
    for (;;) {
        loop();
        pass(profile.call_time);
        if (serialEvent && Serial.available()) {
            serialEvent();
        }
    }
}
