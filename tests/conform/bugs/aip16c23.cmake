set(chip aip16c23)

seeded_bug(command-in-two-transfers cold.enabled "not running"
  aip16c23.c "ADDRESS, bytes, sizeof bytes);"
             "ADDRESS, bytes, 1) || lcd_i2c_write(lcd->hal, ADDRESS, bytes + 1, 1);")
seeded_bug(wire-buffer-overflow cold.no-garbage "SEG34 should be dark"
  lcd_i2c.c "address, bytes, count, NULL" "address, bytes, count < 32 ? count : 32, NULL")
seeded_bug(seg-as-address pixels.each "address 0 is SEG4"
  aip16c23.c "(seg - first_seg) * lcd->duty" "seg % RAM_BYTES_8_COM * lcd->duty")
seeded_bug(stale-span-never-grows-down pixels.random "should be lit"
  lcd_frame.c "} else if (index < frame->first_stale) {" "} else if (false) {")
seeded_bug(clear-sized-for-four-coms pixels.clear "should be dark"
  aip16c23.c "aip16c23_clear(lcd);\n    hal" "lcd_frame_reset(&lcd->frame, RAM_BYTES_8_COM); hal"
  aip16c23.c "lcd->duty == 8 ? RAM_BYTES_8_COM : RAM_BYTES_4_COM" "RAM_BYTES_4_COM")
seeded_bug(one-megahertz traffic.limits timing.
  adapters/adapter.c "(CHIP), NULL)" "(CHIP), &(SegsimOptions){.i2c_hz = 1000000})")
seeded_bug(frame-rate-not-reset warm.hidden-settings "160 Hz, and should be 80 Hz"
  aip16c23.c "aip16c23_set_fast_frames(lcd, false) ||" "")
seeded_bug(blink-to-wrong-register feature.blink "0 Hz, and should be 2 Hz"
  aip16c23.c "command(lcd, BLINK, blink)" "command(lcd, FRAME_RATE, blink)")
seeded_bug(contrast-masked-to-three-bits feature.contrast "should have risen"
  aip16c23.c "source | step)" "source | (step & 7))")
seeded_bug(duty-keeps-old-map feature.drive "wrong-duty"
  aip16c23.c "if (duty != lcd->duty) {" "if (false) {"
  aip16c23.c "return exists ? LCD_OK : LCD_BAD_ARGUMENT;" "return LCD_OK;")
seeded_bug(read-without-command feature.read-back "read_pixel says"
  aip16c23.c "ADDRESS, header, sizeof header, mask" "ADDRESS, header + 1, 1, mask")
seeded_bug(four-coms-in-lqfp48 corner.package "not sound on the lqfp48"
  adapters/adapter.c "&HAL, 8, 3" "&HAL, 4, 3")
seeded_bug(result-ignored fault.reported "no call returns an error"
  lcd_i2c.c "NULL, 0) ? LCD_OK : LCD_BUS_ERROR" "NULL, 0) ? LCD_OK : LCD_OK")
seeded_bug(init-only-once fault.brown-out "falls to 0 V"
  aip16c23.c "lcd->hal = hal;" "if (lcd->hal) { return LCD_OK; } lcd->hal = hal;")
seeded_bug(flush-sends-the-first-contrast feature.drawing "drive voltage"
  aip16c23.c "const uint8_t header[] = {DATA, lcd"
             "if (lcd->frame.stale_count) { command(lcd, VOLTAGE, 0x30); } const uint8_t header[] = {DATA, lcd")
seeded_bug(blink-result-dropped fault.reported "returned no error"
  aip16c23.c "? command(lcd, BLINK, blink) :" "? (command(lcd, BLINK, blink), LCD_OK) :")
seeded_bug(refused-read-believed fault.reported "for one pixel"
  aip16c23.c "        lcd_frame_set(&lcd->frame, index, mask, on);"
             "uint8_t at[] = {DATA, index}, old = 0; aip16c23_flush(lcd);
              if (!lcd->frame.stale_count) { lcd->hal->i2c(ADDRESS, at, 2, &old, 1); lcd->frame.bytes[index] = old; }
              lcd_frame_set(&lcd->frame, index, mask, on);")
