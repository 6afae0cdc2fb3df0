# Drivers that are right in other ways than the reference ones.
driver_variant(fast aip16c22
  adapters/adapter.c "(CHIP), NULL)" "(CHIP), &(SegsimOptions){.i2c_hz = 400000})"
  adapters/adapter.c ".faintest = AIP16C22_FAINTEST, .min_vdd = 2.4, .max_vdd = 5.5," "")
driver_variant(vlcd-pin aip16c22
  aip16c22.c "VOLTAGE | VOLTAGE_SEG_PIN | VOLTAGE_INTERNAL" "VOLTAGE | VOLTAGE_INTERNAL")
driver_variant(four-coms aip16c23
  adapters/adapter.c "&HAL, 8, 3" "&HAL, 4, 4"
  adapters/adapter.c "\"lqfp48,lqfp64\"" "NULL")
driver_variant(drive-starts-over aip16c23
  aip16c23.c "if (duty != lcd->duty) {" "{")
driver_variant(whole-transfers aip16c23
  adapters/adapter.c "{delay_us, drive, is_high, i2c}" "{delay_us, NULL, NULL, i2c}")
driver_variant(small-panel-on-at-first-flush aip31729
  aip31729.c "RAM_BYTES = 26" "RAM_BYTES = 5"
  aip31729.c "aip31729_flush(lcd) || aip31729_set_display(lcd, true)" "!(drawn = -1)"
  aip31729.c "enum { BLINK" "static int drawn;\nenum { BLINK"
  aip31729.c "    uint8_t mask =" "drawn = drawn < 0 || drawn; uint8_t mask ="
  aip31729.c "return lcd_i2c_flush(lcd->hal, ADDRESS, header, sizeof header, &lcd->frame);"
             "if (lcd_i2c_flush(lcd->hal, ADDRESS, header, sizeof header, &lcd->frame)) { return LCD_BUS_ERROR; }
              return drawn > 0 && drawn-- ? aip31729_set_display(lcd, true) : LCD_OK;"
  adapters/adapter.c "int main"
             "static bool has_pixel(unsigned com, unsigned seg) { return com < 3 && seg < 10; } int main"
  adapters/adapter.c ".init = init," ".init = init, .has_pixel = has_pixel,")
driver_variant(external-clock aip31729
  aip31729.c "lcd->function = FUNCTION;" "lcd->function = FUNCTION | FUNCTION_EXTERNAL;")
driver_variant(five-volts vk0256c
  vk0256c.c "WRITE_US = 4, READ_US = 7" "WRITE_US = 2, READ_US = 4"
  adapters/adapter.c ".min_vdd = 2.4, .max_vdd = 5.2, .min_pin" ".min_pin")

# One that misbehaves as $MISCHIEF says.
driver_variant(mischief aip16c22
  aip16c22.c "enum { ADDRESS" "void make_mischief(const char *where);\nenum { ADDRESS"
  aip16c22.c "lcd->hal = hal;" "make_mischief(\"init\"); lcd->hal = hal;"
  aip16c22.c "return blink <=" "make_mischief(blink ? \"blink\" : \"\"); return blink <=")
target_sources(aip16c22-mischief PRIVATE drivers/mischief.c)
