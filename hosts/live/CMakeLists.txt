segsim_layer(live
  SOURCES
    answer.c
    dialogue.c
    line_source.c
    live.c
    mcu_map.c
    pin_survey.c
    program.c
    welcome.c
  USES segsim_capture segsim_server segsim_trace)
