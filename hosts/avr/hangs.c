#include "hosts/avr/mcu.h"

#include <avr_timer.h>
#include <string.h>

/* Each is far more than firmware that is getting anywhere would take. A beat is a millisecond. */
enum { MOST_LOOKS = 5000, MOST_BEATS = 20 };

#define MOVE_IT                                                                                    \
    "A global object's constructor runs before Arduino's init(). Move that work to a begin() "     \
    "that setup() calls."

static bool is_sketch_starting(const Mcu *mcu, avr_timer_t *timer)
{
    return mcu->is_sketch && !mcu->avr->sreg[S_I] &&
           avr_regbit_get_array(mcu->avr, timer->cs, ARRAY_SIZE(timer->cs)) == 0;
}

static uint8_t read_timer(avr_t *avr, avr_io_addr_t address, void *context)
{
    Mcu *mcu = context;
    avr_timer_t *timer = mcu->timer_reader.context;
    if (is_sketch_starting(mcu, timer) && ++mcu->looks_at_stopped_timer == MOST_LOOKS) {
        segsim_mcu_hint(MOVE_IT);
        segsim_mcu_crash("hangs: it waits for time to pass, as delay() does, but timer 0 has not "
                         "been started");
    }
    return mcu->timer_reader.read(avr, address, timer);
}

static void write_usi_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    (void)context;
    if (value && !avr->data[address]) {
        segsim_mcu_remark(
            "it uses the USI, which is not modelled: no pin moves, and no flag comes");
    }
    avr->data[address] = value;
}

void hangs_connect(Mcu *mcu)
{
    enum { TINY_USICR = 0x2D };
    if (strstr(mcu->avr->mmcu, "tiny")) {
        mcu_take_register(mcu, TINY_USICR, write_usi_control, NULL);
    }
    for (avr_io_t *module = NULL; mcu->is_sketch && (module = mcu_module(mcu, "timer", module));) {
        const avr_timer_t *timer = (const avr_timer_t *)module;
        if (timer->name == '0') {
            mcu->timer_reader = mcu_take_reading(mcu, timer->r_tcnt, read_timer, mcu);
        }
    }
}

void hangs_check(Mcu *mcu)
{
    const Twi *twi = &mcu->twi;
    bool awaits_twi = twi->phase == TWI_STARTED && !mcu->avr->sreg[S_I] &&
                      avr_regbit_get(mcu->avr, twi->model->twi.enable);
    mcu->beats_awaiting_twi = awaits_twi ? mcu->beats_awaiting_twi + 1 : 0;
    if (mcu->beats_awaiting_twi == MOST_BEATS) {
        segsim_mcu_hint("Wire needs interrupts, which are off in a handler, after noInterrupts(), "
                        "and before setup(). " MOVE_IT);
        segsim_mcu_crash("hangs: it waits for the TWI's interrupt while interrupts are off");
    }
}
