segsim_layer(board
  SOURCES
    board.c
    config.c
    contrast.c
    glass.c
    inputs.c
    supply.c
  USES segsim_chips segsim_glass)
