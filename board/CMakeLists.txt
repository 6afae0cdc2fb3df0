segsim_layer(board
  SOURCES
    assembly.c
    board.c
    config.c
    contrast.c
    glass.c
    inputs.c
    outcome.c
    rail.c
    supplies.c
  USES segsim_chips segsim_glass)
