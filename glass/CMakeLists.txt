segsim_layer(glass SOURCES curve.c meter.c panel.c strokes.c USES segsim_sim)
