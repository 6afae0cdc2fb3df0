/* A unit test of a small AiP31729 driver. */

#include <segsim.h>
#include <stdio.h>
#include <string.h>

enum { LCD_ADDRESS = 0x3E, SOFTWARE_RESET = 0xEA, DISPLAY_ON = 0xC8, POINT = 0x80 };

static void show_tenths(Segsim *lcd, unsigned tenths)
{
    static const uint8_t DIGITS[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
    uint8_t frame[27] = {0x00}; /* the address, then all of the RAM */
    frame[1] = DIGITS[tenths / 100 % 10];
    frame[2] = DIGITS[tenths / 10 % 10] | POINT;
    frame[3] = DIGITS[tenths % 10];
    segsim_i2c_write(lcd, LCD_ADDRESS, frame, sizeof frame);
}

int main(void)
{
    Segsim *lcd = segsim_open("aip31729", &(SegsimOptions){.panel = "thermostat"});
    if (!lcd) {
        fprintf(stderr, "%s\n", segsim_error());
        return 2;
    }
    segsim_delay_ms(lcd, 1); /* power-on reset */
    segsim_i2c_write(lcd, LCD_ADDRESS, (uint8_t[]){SOFTWARE_RESET}, 1);
    show_tenths(lcd, 215);
    segsim_i2c_write(lcd, LCD_ADDRESS, (uint8_t[]){DISPLAY_ON}, 1);

    printf("the glass reads \"%s\"\n", segsim_text(lcd));
    const SegsimFinding *finding = NULL;
    for (size_t i = 0; (finding = segsim_finding(lcd, i)); i++) {
        printf("%s: %s\n", finding->rule, finding->message);
    }
    bool passed = strcmp(segsim_text(lcd), "21.5   ") == 0 && segsim_passed(lcd);
    segsim_close(lcd);
    return passed ? 0 : 1;
}
