set(chip vk0256c)

seeded_bug(no-sys-en cold.enabled "01 (SYS EN)"
  vk0256c.c "vk0256c_set_standby(lcd, false);" "command(lcd, LCD_ON);")
seeded_bug(cells-highest-bit-first pixels.each nibble-bits-reversed
  vk0256c.c ">> com & 1);" ">> (com ^ 3) & 1);")
seeded_bug(address-lowest-bit-first pixels.each address-reversed
  vk0256c.c "send_field(lcd, 2U * frame->first_stale, ADDRESS_BITS);"
            "for (int i = 0; i < ADDRESS_BITS; i++) { send_bit(lcd, 2 * frame->first_stale >> i & 1); }")
seeded_bug(last-seg-left-out pixels.each "SEG31 cannot be drawn on"
  vk0256c.c "    lcd_frame_set(" "if (seg < VK0256C_SEGS - 1) lcd_frame_set(")
seeded_bug(clear-keeps-the-copy pixels.clear "should be dark, and is lit"
  lcd_frame.c "memset(frame->bytes, 0, size);" "")
seeded_bug(reads-at-the-write-rate traffic.limits /RD
  vk0256c.c "READ_US = 7" "READ_US = 4")
seeded_bug(bias-command-of-the-ht1621 traffic.warnings "HT1621's BIAS"
  vk0256c.c "command(lcd, NORMAL);" "command(lcd, NORMAL); command(lcd, 0x29);")
seeded_bug(clock-source-not-reset warm.settings "advice: have init send 18"
  vk0256c.c "vk0256c_set_external_clock(lcd, false);" "")
seeded_bug(watchdog-left-running warm.hidden-settings "watchdog on /IRQ"
  vk0256c.c "command(lcd, IRQ_DIS);\n    vk0256c" "vk0256c")
seeded_bug(data-not-released feature.read-back bus.contention
  vk0256c.c "lcd->hal->drive(LCD_DATA, LCD_RELEASE);" "")
seeded_bug(fed-with-clr-timer feature.watchdog "fed at four fifths"
  vk0256c.c "CLR_WDT = 0x0F" "CLR_WDT = 0x0C")
seeded_bug(irq-pin-not-enabled feature.watchdog overdue
  vk0256c.c "command(lcd, IRQ_EN);" "")
seeded_bug(five-volt-timing corner.vdd "sound from 4.5 V to 5.2 V"
  vk0256c.c "WRITE_US = 4, READ_US = 7" "WRITE_US = 2, READ_US = 4")
seeded_bug(watchdog-starts-half-spent feature.watchdog "advice: started again"
  vk0256c.c "        vk0256c_feed_watchdog(lcd);" "")
