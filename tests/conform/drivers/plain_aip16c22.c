/* A driver on whole transfers, with no settings and no way to free the bus. $HABITS may hold
 * "checked" to return its errors, "no-blink" to leave blinking as it is, and "broken". */

#include <segsim_conform.h>
#include <stdlib.h>
#include <string.h>

static Segsim *sim;
static uint8_t packet[23]; /* the pointer, then the RAM */

static bool has(const char *habit)
{
    const char *habits = getenv("HABITS");
    return habits && strstr(habits, habit);
}

static int put(const uint8_t *bytes, size_t count)
{
    return segsim_i2c_write(sim, 0x3F, bytes, count) && has("checked");
}

static int command(uint8_t code)
{
    return put(&code, 1);
}

static int clear(void)
{
    memset(packet, 0, sizeof packet);
    return put(packet, sizeof packet);
}

static int init(void)
{
    segsim_delay_ms(sim, 1);
    return command(0x70) || (!has("no-blink") && command(0xC0)) || clear() || command(0x8C);
}

static int set_pixel(unsigned com, unsigned seg, bool on)
{
    unsigned mask = 1U << (com + seg % 2 * 4);
    uint8_t *cell = &packet[1 + seg / 2];
    *cell = (uint8_t)(on ? *cell | mask : *cell & ~mask);
    return put((uint8_t[]){(uint8_t)(seg / 2 % (has("broken") ? 16 : 32)), *cell}, 2);
}

int main(void)
{
    static SegsimDriver driver = {.init = init, .set_pixel = set_pixel, .clear = clear};
    sim = segsim_open("aip16c22", NULL);
    return segsim_conform(sim, &driver);
}
