segsim_layer(waves
  SOURCES
    sample_rate.c
    signals.c
    sigrok_writer.c
    timeline.c
    vcd_writer.c
    waves.c
  USES segsim_board segsim_capture)
