add_subdirectory(json)

# The library plays no files.
if(SEGSIM_PROGRAM)
  add_subdirectory(captures)
  add_subdirectory(waves)
  segsim_layer(replay
    SOURCES
      capture_player.c
      replay.c
      identify/contest.c
      identify/identify.c
      identify/trial.c
      identify/verdict.c
    USES segsim_trace segsim_capture)
endif()
