segsim_layer(glass SOURCES meter.c USES segsim_sim)
