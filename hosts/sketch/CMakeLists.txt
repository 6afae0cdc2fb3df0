segsim_layer(sketch SOURCES list.c prototypes.c sketch.c sources.c tokens.c USES segsim_live)

# A sanitized libsegsim needs its run-time library in the sketch too.
set(link_flags $<IF:$<PLATFORM_ID:Darwin>,-dead_strip,--gc-sections>)
list(JOIN SEGSIM_SANITIZER_FLAGS " " sanitizers)
target_compile_definitions(segsim_sketch PRIVATE
  _GNU_SOURCE "SKETCH_LINK_FLAGS=\"-Xlinker ${link_flags} ${sanitizers}\"")
