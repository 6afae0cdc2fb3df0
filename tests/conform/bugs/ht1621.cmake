set(chip ht1621)

seeded_bug(nine-bit-codes cold.enabled "not running"
  ht1621.c "code << 1, 9" "code << 2, 9")
seeded_bug(byte-index-as-address pixels.each address-halved
  ht1621.c "2U * lcd->frame.first_stale" "lcd->frame.first_stale")
seeded_bug(coms-field-counts-coms feature.drive "duty"
  ht1621.c "(duty - 2) <<" "(duty == 4 ? 2 : duty - 1) <<")
seeded_bug(no-bias-command traffic.warnings "no BIAS command"
  ht1621.c "ht1621_set_drive(lcd, duty, bias) != LCD_OK" "duty < bias"
  adapters/adapter.c "driver.set_drive = set_drive;" "")
seeded_bug(buzzer-left-on warm.hidden-settings "08 (TONE OFF)"
  ht1621.c "    ht1621_set_tone(lcd, HT1621_SILENT);" "")
