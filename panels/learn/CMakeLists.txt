segsim_layer(learn
  SOURCES
    glass.c
    labels_file.c
    learn.c
    moments.c
    open.c
    pixels.c
    solver.c
    spelling.c
    study.c
    unlabelled.c
  USES segsim_panels)
