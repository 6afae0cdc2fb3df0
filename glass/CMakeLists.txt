segsim_layer(glass
  SOURCES
    context.c
    crystal.c
    curve.c
    glyphs.c
    icons.c
    matrix.c
    meter.c
    panel.c
    reading.c
    strokes.c
  USES segsim_sim)
