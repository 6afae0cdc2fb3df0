segsim_layer(report
  SOURCES
    drive_levels.c
    json_report.c
    junit.c
    listing.c
    prose.c
    text_report.c
  USES segsim_run)
