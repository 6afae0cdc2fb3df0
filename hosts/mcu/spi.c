/* A word goes out in phases, half a period apart: two for each bit, and one that ends it. */

#include "hosts/mcu/state.h"

enum { LONGEST_WORD = 32 };

static void drive(int pin, bool high)
{
    if (pin != MCU_NO_PIN) {
        segsim_mcu_drive((unsigned)pin, high ? MCU_HIGH : MCU_LOW);
    }
}

void segsim_mcu_spi_idle(const McuSpi *spi)
{
    drive(spi->sck, spi->idles_high);
}

static McuTime next_phase_at(const McuSpi *spi)
{
    return spi->done_at - (2 * spi->bits - spi->phase) * spi->half_period;
}

static void drop(const McuSpi *spi)
{
    for (size_t i = 0; i < the_mcu.shifter_count; i++) {
        if (the_mcu.shifters[i] == spi) {
            the_mcu.shifters[i] = the_mcu.shifters[--the_mcu.shifter_count];
        }
    }
}

static void make_phase(McuSpi *spi)
{
    unsigned phase = spi->phase++;
    unsigned place = spi->lsb_first ? phase / 2 : spi->bits - 1 - phase / 2;
    if (phase == 2 * spi->bits) {
        segsim_mcu_spi_idle(spi);
        drop(spi);
        if (segsim_mcu_is_wired(spi->sck)) {
            state_advise(spi->hint, spi->half_period);
        }
    } else if (phase % 2 == 0) {
        drive(spi->sck, spi->idles_high != spi->samples_late);
        drive(spi->mosi, spi->sending >> place & 1U);
    } else {
        bool level = spi->miso != MCU_NO_PIN && segsim_mcu_read((unsigned)spi->miso);
        spi->received |= (uint32_t)level << place;
        drive(spi->sck, spi->idles_high == spi->samples_late);
    }
}

/* Makes the edges of every word under way as they fall due. */
void segsim_mcu_pass_until(McuTime time)
{
    while (the_mcu.shifter_count > 0) {
        McuSpi *first = the_mcu.shifters[0];
        for (size_t i = 1; i < the_mcu.shifter_count; i++) {
            McuSpi *other = the_mcu.shifters[i];
            first = next_phase_at(other) < next_phase_at(first) ? other : first;
        }
        if (next_phase_at(first) > time) {
            break;
        }
        state_advance(next_phase_at(first));
        /* The controller's edges come when they do, however fast the CPU is. */
        the_mcu.doubt = (Doubt){0};
        make_phase(first);
    }
    state_advance(time);
}

void segsim_mcu_spi_begin(McuSpi *spi, uint32_t word, unsigned bits)
{
    drop(spi);
    spi->sending = word;
    spi->received = spi->phase = 0;
    spi->bits = bits < 1 ? 1 : bits > LONGEST_WORD ? LONGEST_WORD : bits;
    spi->half_period = time_min(time_max(spi->half_period, 1), TIME_S);
    spi->done_at = the_mcu.now + spi->half_period * 2 * spi->bits;
    if (the_mcu.shifter_count < MAX_SHIFTERS) {
        the_mcu.shifters[the_mcu.shifter_count++] = spi;
        state_send_doubt();
        make_phase(spi);
    }
}

uint32_t segsim_mcu_spi(McuSpi *spi, uint32_t word, unsigned bits)
{
    segsim_mcu_spi_begin(spi, word, bits);
    segsim_mcu_pass_until(spi->done_at);
    return spi->received;
}
