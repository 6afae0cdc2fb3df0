/* An AiP16C22 driver, which reaches its hardware through the last two functions. */

#include <stddef.h>
#include <stdint.h>

int lcd_init(void); /* each returns 0, or the I2C error */
int lcd_pixel(unsigned com, unsigned seg, int on);
int lcd_clear(void);

int board_i2c_write(uint8_t address, const uint8_t *bytes, size_t count);
void board_delay_us(unsigned us);
