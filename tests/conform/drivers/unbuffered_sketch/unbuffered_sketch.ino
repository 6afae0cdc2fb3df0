#include <Unbuffered22.h>
#include <segsim_arduino.h>
#include <segsim_conform.h>

Unbuffered22 lcd;

void setup()
{
    SegsimDriver driver = {};
    driver.init = [] { return lcd.begin() ? 0 : 1; };
    driver.set_pixel = [](unsigned com, unsigned seg, bool on) {
        return lcd.write(com, seg, on) ? 0 : 1;
    };
    driver.clear = [] { return lcd.clear() ? 0 : 1; };
    driver.set_display = [](bool on) { return lcd.display(on) ? 0 : 1; };
    driver.set_blink = [](unsigned period_ms) -> int {
        return period_ms > 1000 ? SEGSIM_UNSUPPORTED : !lcd.blink(period_ms / 500);
    };
    driver.set_contrast = [](int percent) { return lcd.contrast(percent) ? 0 : 1; };
    driver.read_pixel = [](unsigned com, unsigned seg, bool *on) {
        return lcd.read(com, seg, *on) ? 0 : 1;
    };
    driver.strongest = 100;
    driver.reports_errors = true;
    exit(segsim_conform(segsim_arduino_chip(), &driver));
}

void loop()
{
}
