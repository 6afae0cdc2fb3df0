/* In a file of its own, so that a test with its own main() leaves it out. */

#include "hosts/arduino/mcu.h"

#include <Arduino.h>
#include <sys/time.h>

using namespace segsim_arduino;

/* Sketches stop with `while (true);`, and wait for an interrupt in loops that call nothing. No
 * simulated time would pass there, so a timer of the processor time used lets it pass. That much
 * work would keep a real MCU busy for longer still. */
constexpr suseconds_t SPIN_CHECK_US = 50000;
constexpr uint64_t SPIN_NS = NS_PER_S;

static void end_any_spin(int)
{
    if (!Busy::ever && Busy::depth == 0) {
        segsim_bridge_remark(mcu().chip, "the sketch sat in a loop that calls nothing; time went "
                                         "on a second at a time");
        pass(SPIN_NS);
    }
    Busy::ever = false;
}

static void watch_for_spins()
{
    struct sigaction action = {};
    action.sa_handler = end_any_spin;
    action.sa_flags = SA_RESTART;
    sigaction(SIGVTALRM, &action, nullptr);
    const itimerval period = {{0, SPIN_CHECK_US}, {0, SPIN_CHECK_US}};
    setitimer(ITIMER_VIRTUAL, &period, nullptr);
}

void serialEvent() __attribute__((weak));

int main()
{
    const Profile &profile = mcu().profile;
    watch_for_spins();
    setup();
    for (;;) {
        loop();
        pass(profile.call_ns);
        if (serialEvent && Serial.available()) {
            serialEvent();
        }
    }
}
