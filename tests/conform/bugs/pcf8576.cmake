set(chip pcf8576)

seeded_bug(no-device-select cold.enabled ram.unclaimed
  pcf8576.c "borrows_mode ? 0 : 1" "2")
seeded_bug(select-ends-the-commands cold.enabled "init() returned -1"
  pcf8576.c "MORE_COMMANDS | DEVICE_SELECT" "DEVICE_SELECT")
seeded_bug(com0-lowest pixels.each "\"bits-reversed"
  pcf8576.c "0x80U >> " "1U << ")
seeded_bug(three-bits-a-seg feature.drive "set_drive(3, 3) returned -1"
  pcf8576.c "lcd->duty == 3 ? MOST_COMS : lcd->duty" "lcd->duty"
  pcf8576.c "lcd->duty == 3 && " "false && ")
seeded_bug(blink-not-reset warm.settings "chip blinking"
  pcf8576.c "pcf8576_set_blink(lcd, LCD_BLINK_OFF) ||" "")
