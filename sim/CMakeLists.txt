segsim_layer(sim SOURCES pins.c time.c USES m)
