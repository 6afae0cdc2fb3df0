add_subdirectory(json)

# These need libzip, which the library does without.
if(SEGSIM_PROGRAM)
  add_subdirectory(captures)
  add_subdirectory(waves)
  segsim_layer(replay SOURCES replay.c USES segsim_trace segsim_capture)
endif()
