/* What an AVR lets a sketch do, and a host's compiler or C library would not. */

#include <avr/delay.h>
#include <avr/eeprom.h>
#include <util/crc16.h>

namespace std
{
}
using namespace std;

static byte yields;

void yield()
{
    yields = 1;
}

static void formats()
{
    char text[48];
    int32_t negative = -42;
    uint32_t large = 4000000000UL;
    snprintf(text, sizeof text, "%6li|%lu|%08lX|%ld|100%%ld", negative, large, large, -7L);
    Serial.println(text);
    sprintf_P(text, PSTR("%S"), PSTR("flash"));
    Serial.println(text);
    char *literal = (char *)"abc";
    literal[0] = 'X';
    Serial.println(literal);
}

static void checksums()
{
    uint16_t crcs[5] = {};
    for (char digit = '1'; digit <= '9'; digit++) {
        crcs[0] = _crc16_update(crcs[0], digit);
        crcs[1] = _crc_ccitt_update(crcs[1], digit);
        crcs[2] = _crc_xmodem_update(crcs[2], digit);
        crcs[3] = _crc_ibutton_update(crcs[3], digit);
        crcs[4] = _crc8_ccitt_update(crcs[4], digit);
    }
    for (uint16_t crc : crcs) {
        Serial.println(crc, HEX);
    }
}

void setup()
{
    Serial.begin(115200);
    formats();
    checksums();
    eeprom_update_word((uint16_t *)2, 0x1234);
    Serial.println(eeprom_read_byte((uint8_t *)3), HEX);
    delay(2);
    Serial.println(yields);
}

void loop()
{
}
