/* A driver with nothing but a raw RAM write. $WRITE chooses another, "bytes" or "cut". */

#include "any_chip.h"

static int write_past_16(unsigned address, uint8_t value)
{
    return write_ram(address % 16, value);
}

/* As most HT1621 libraries do it: a byte, with its highest bit first. */
static int write_byte(unsigned address, uint8_t value)
{
    send_frame((0x140U | address) << 8 | value, 17);
    return 0;
}

int main(int argc, char **argv)
{
    const char *way = getenv("WRITE");
    SegsimDriver driver = {.init = start_chip};
    driver.write_ram = !way ? write_ram : strcmp(way, "bytes") == 0 ? write_byte : write_past_16;
    open_chip(argc, argv);
    return segsim_conform(sim, &driver);
}
