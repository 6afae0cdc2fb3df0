set(chip aip31729)

seeded_bug(external-clock-by-mistake cold.enabled "external clock is selected"
  aip31729.c "lcd->function = FUNCTION;" "lcd->function = FUNCTION | FUNCTION_EXTERNAL;")
seeded_bug(data-taken-as-commands cold.no-garbage "never written"
  aip31729.c "(uint8_t)(pointer & POINTER_LOW_BITS)" "MORE_COMMANDS | (pointer & POINTER_LOW_BITS)")
seeded_bug(a5-never-set pixels.each address-truncated
  aip31729.c "pointer > POINTER_LOW_BITS" "false")
seeded_bug(byte-index-as-address pixels.each address-halved
  aip31729.c "2U * lcd->frame.first_stale" "lcd->frame.first_stale")
seeded_bug(com0-lowest pixels.each "\"bits-reversed"
  aip31729.c "0x80U >> " "1U << ")
seeded_bug(a5-never-cleared pixels.random "Off by 32 addresses"
  aip31729.c "const uint8_t header[]"
             "lcd->function |= pointer > POINTER_LOW_BITS ? FUNCTION_A5 : 0; const uint8_t header[]"
  aip31729.c "FUNCTION_A5, pointer > POINTER_LOW_BITS)" "0, false)")
seeded_bug(trusts-reset-values warm.settings "chip blinking"
  aip31729.c "command(lcd, FUNCTION | FUNCTION_RESET) ||" "")
seeded_bug(blink-codes-of-the-aip16c22 feature.blink "0.5 Hz, and should be 2 Hz"
  aip31729.c "BLINK | codes[blink]" "BLINK | blink")
seeded_bug(bias-turns-display-on feature.together "on, and should be off"
  aip31729.c "lcd_with_bits(lcd->mode, MODE_HALF_BIAS" "lcd_with_bits(MODE | MODE_ON, MODE_HALF_BIAS")
seeded_bug(high-power-at-any-supply corner.vdd command.forbidden
  aip31729.c "aip31729_flush(lcd) ||"
             "aip31729_set_scan(lcd, 0, false, AIP31729_HIGH_POWER) || aip31729_flush(lcd) ||")
seeded_bug(refused-data-counts-as-sent fault.redraw "drawn again"
  lcd_i2c.c "if (result == LCD_OK) {" "{")
seeded_bug(no-software-reset fault.no-reset power.bad-reset
  aip31729.c "command(lcd, FUNCTION | FUNCTION_RESET) ||"
             "command(lcd, BLINK) || command(lcd, ALL_PIXELS) || command(lcd, SCAN | 2) ||")
seeded_bug(a5-sent-only-when-set pixels.ends "Off by 32 addresses"
  aip31729.c "ADDRESS, header, sizeof header, &lcd"
             "ADDRESS, header + (pointer < 32), sizeof header - (pointer < 32), &lcd")
seeded_bug(flush-sends-the-first-blink feature.drawing "0 Hz, and should be 1 Hz"
  aip31729.c "unsigned pointer =" "command(lcd, BLINK); unsigned pointer =")
