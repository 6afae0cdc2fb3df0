set(chip fzh1691)

seeded_bug(highest-bit-first cold.enabled bus-bits-reversed
  fzh1691.c "byte >> bit & 1" "byte << bit & 0x80")
seeded_bug(ack-read-as-on-i2c cold.enabled "init() returned -1"
  fzh1691.c "bool acknowledged = !lcd->hal" "move(lcd, LCD_SCL, true); bool acknowledged = !lcd->hal")
seeded_bug(pixels-never-go-off pixels.each "should be dark, and is lit"
  lcd_frame.c "lcd_with_bits(frame->bytes[index], mask, on)" "frame->bytes[index] | (on ? mask : 0)")
seeded_bug(pixel-overwrites-its-byte pixels.neighbours "should be lit, and is dark"
  lcd_frame.c "lcd_with_bits(frame->bytes[index], mask, on)" "on ? mask : 0")
seeded_bug(test-bit-set traffic.limits glass.dc
  fzh1691.c "CONTROL_RUN = 0x20" "CONTROL_RUN = 0x60")
seeded_bug(push-pull-sda traffic.warnings bus.contention
  fzh1691.c "high ? LCD_RELEASE" "high ? LCD_HIGH")
seeded_bug(no-stop-after-nack traffic.idle "in the middle of a transfer"
  fzh1691.c "data[i]);\n    }" "data[i]); } if (!acknowledged) { return LCD_BUS_ERROR; }")
seeded_bug(eight-recovery-pulses warm.mid-transfer "0 bits into a data byte"
  fzh1691.c "    free_bus(lcd);"
            "for (int i = 0; i < 8; i++) { move(lcd, LCD_SCL, false); move(lcd, LCD_SCL, true); }")
seeded_bug(start-during-ninth-pulse warm.stuck-bus "as the chip acknowledged"
  fzh1691.c "    free_bus(lcd);" "")
seeded_bug(flush-turns-display-on feature.display "on, and should be off"
  fzh1691.c "frame->stale_count = 0;" "frame->stale_count = 0; fzh1691_set_display(lcd, true);")
seeded_bug(level-bits-never-cleared feature.contrast "at every level"
  fzh1691.c "lcd->control = lcd_with_bits(lcd->control, CONTROL_LEVEL, false);" "")
seeded_bug(timed-by-a-slow-mcu corner.mcu "sound with pin calls of 1 us to 16 us"
  fzh1691.c "STEP_US = 2" "STEP_US = 0")
seeded_bug(waits-for-ack-for-ever fault.absent "hung"
  fzh1691.c "bool acknowledged = !lcd->hal->is_high(LCD_SDA);"
            "while (lcd->hal->is_high(LCD_SDA)) {} bool acknowledged = true;")
seeded_bug(lock-kept-after-nack fault.nack "init() returned -1"
  fzh1691.c "uint8_t count)\n{" "uint8_t count) { static bool locked; if (locked) { return LCD_BUS_ERROR; }"
  fzh1691.c "return acknowledged ? LCD_OK" "locked = !acknowledged; return acknowledged ? LCD_OK")
