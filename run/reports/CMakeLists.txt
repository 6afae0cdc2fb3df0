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

if(SEGSIM_PROGRAM)
  find_package(GIF 5.1 QUIET)
  if(GIF_FOUND)
    segsim_layer(gif SOURCES gif_file.c USES segsim_run segsim_picture ${GIF_LIBRARIES})
    target_include_directories(segsim_gif SYSTEM PRIVATE ${GIF_INCLUDE_DIRS})
  else()
    segsim_layer(gif SOURCES no_gif.c USES segsim_run segsim_picture)
  endif()
endif()
