segsim_layer(live
  SOURCES
    answer.c
    dialogue.c
    line_source.c
    live.c
    mcu_map.c
    preload.c
    program.c
    welcome.c
  USES segsim_server segsim_trace)
