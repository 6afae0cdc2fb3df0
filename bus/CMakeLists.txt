segsim_layer(bus SOURCES protocol.c USES segsim_sim)
