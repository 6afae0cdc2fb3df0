// The header from C++: writes two nibbles to a VK0256C, and reads them back.

#include <cstdio>
#include <memory>
#include <segsim.h>

static void pulse(Segsim *lcd, SegsimPin clock)
{
    segsim_pin_write(lcd, clock, false);
    segsim_delay_us(lcd, 7);
    segsim_pin_write(lcd, clock, true);
    segsim_delay_us(lcd, 7);
}

static void send(Segsim *lcd, const char *bits)
{
    segsim_pin_write(lcd, SEGSIM_CS, true);
    segsim_pin_write(lcd, SEGSIM_CS, false);
    for (; *bits; bits++) {
        segsim_pin_write(lcd, SEGSIM_DATA, *bits == '1');
        pulse(lcd, SEGSIM_WR);
    }
    segsim_pin_release(lcd, SEGSIM_DATA);
}

int main()
{
    std::unique_ptr<Segsim, void (*)(Segsim *)> lcd(segsim_open("vk0256c", nullptr), segsim_close);
    send(lcd.get(), "10100001010110001");
    send(lcd.get(), "110000010");
    for (int bit = 0; bit < 8; bit++) {
        pulse(lcd.get(), SEGSIM_RD);
        std::printf("%d", segsim_pin_read(lcd.get(), SEGSIM_DATA));
    }
    segsim_pin_write(lcd.get(), SEGSIM_CS, true);
    std::printf(" %d\n", segsim_passed(lcd.get()));
}
