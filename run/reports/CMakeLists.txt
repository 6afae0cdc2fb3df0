segsim_layer(report
  SOURCES
    all_clear.c
    drive_levels.c
    json_report.c
    junit.c
    listing.c
    prose.c
    reading_log.c
    text_report.c
  USES segsim_run)
