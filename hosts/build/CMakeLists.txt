segsim_layer(build
  SOURCES build.c cache.c depends.c files.c list.c processes.c toolchain.c
  USES segsim_io)

# A sanitized libsegsim needs its run-time library in the firmware too.
set(link_flags $<IF:$<PLATFORM_ID:Darwin>,-dead_strip,--gc-sections>)
list(JOIN SEGSIM_SANITIZER_FLAGS " " sanitizers)
target_compile_definitions(segsim_build PRIVATE
  _GNU_SOURCE "HOST_LINK_FLAGS=\"-Xlinker ${link_flags} ${sanitizers}\"")
