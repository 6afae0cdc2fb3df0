set(chip aip16c22)

seeded_bug(no-reset-wait cold.reset-wait power.early-traffic
  aip16c22.c "hal->delay_us(RESET_US);" "")
seeded_bug(oscillator-left-off cold.enabled glass.never-on
  aip16c22.c "MODE_OSCILLATOR | MODE_ON, on" "MODE_ON, on")
seeded_bug(eight-bit-address cold.enabled "8-bit form"
  aip16c22.c "ADDRESS = 0x3F" "ADDRESS = 0x7E")
seeded_bug(last-address-as-size cold.no-garbage "SEG42 should be dark"
  aip16c22.c "RAM_BYTES = 22" "RAM_BYTES = 0x15")
seeded_bug(on-before-clear cold.no-flash "176 pixels"
  aip16c22.c "lcd_i2c_free_bus(hal) ||" "lcd_i2c_free_bus(hal) || aip16c22_set_display(lcd, true) ||")
seeded_bug(nibbles-swapped pixels.each nibbles-swapped
  aip16c22.c "seg % 2 * AIP16C22_COMS" "(1 - seg % 2) * AIP16C22_COMS")
seeded_bug(pointer-from-one pixels.each "Off by one address"
  aip16c22.c "pointer = lcd->frame.first_stale;" "pointer = lcd->frame.first_stale + 1;")
seeded_bug(stale-span-one-short pixels.ends "should be lit"
  lcd_frame.c "index - frame->first_stale + 1" "index - frame->first_stale")
seeded_bug(padded-commands traffic.warnings command.ignored
  aip16c22.c "ADDRESS, &code, 1)" "ADDRESS, (uint8_t[]){code, 0}, 2)")
seeded_bug(blink-not-reset warm.settings "chip blinking"
  aip16c22.c "aip16c22_set_blink(lcd, LCD_BLINK_OFF) ||" "")
seeded_bug(voltage-not-reset warm.settings "lowest drive voltage"
  aip16c22.c "command(lcd, lcd->voltage) ||" "")
seeded_bug(no-bus-recovery warm.stuck-bus "holding SDA low"
  aip16c22.c "lcd_i2c_free_bus(hal) ||" "")
seeded_bug(contrast-drops-de feature.contrast "SEG43 should be dark, and is not driven"
  aip16c22.c "lcd_with_bits(lcd->voltage, VOLTAGE_STEP, false)" "VOLTAGE | VOLTAGE_INTERNAL")
seeded_bug(contrast-without-ve feature.contrast "at every level"
  aip16c22.c "VOLTAGE_SEG_PIN | VOLTAGE_INTERNAL;" "VOLTAGE_SEG_PIN;")
seeded_bug(bias-bit-inverted feature.drive "The bias is 1/2, and should be 1/3"
  aip16c22.c "MODE_HALF, bias == 2" "MODE_HALF, bias == 3")
seeded_bug(display-forgets-bias feature.together "The bias is 1/3, and should be 1/2"
  aip16c22.c "return change_mode(lcd, MODE_OSC" "lcd->mode = MODE; return change_mode(lcd, MODE_OSC")
seeded_bug(read-without-pointer feature.read-back "read_pixel says"
  lcd_i2c.c "header, header_size, &byte" "header, 0, &byte")
seeded_bug(fast-mode-at-any-supply corner.vdd "sound from 3 V to 5.5 V"
  adapters/adapter.c "(CHIP), NULL)" "(CHIP), &(SegsimOptions){.i2c_hz = 400000})")
seeded_bug(retries-for-ever fault.absent "hung"
  aip16c22.c "return lcd_i2c_write(lcd->hal, ADDRESS, &code, 1);"
             "while (lcd_i2c_write(lcd->hal, ADDRESS, &code, 1)) { lcd->hal->delay_us(1000); } return 0;")
