segsim_layer(replay SOURCES replay.c USES segsim_trace segsim_capture)
