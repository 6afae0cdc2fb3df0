segsim_layer(sketch
  SOURCES avr_core.c host_core.c prototypes.c sketch.c sources.c tabs.c tokens.c
  USES segsim_build segsim_live)
target_compile_definitions(segsim_sketch PRIVATE _GNU_SOURCE)
