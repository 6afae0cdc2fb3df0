add_subdirectory(io)
add_subdirectory(panels)
add_subdirectory(run)
add_subdirectory(report)
add_subdirectory(trace)

# These need libzip, libpng or FreeType, which the library does without.
if(SEGSIM_PROGRAM)
  add_subdirectory(capture)
  add_subdirectory(waves)
  add_subdirectory(picture)
  add_subdirectory(replay)
endif()
