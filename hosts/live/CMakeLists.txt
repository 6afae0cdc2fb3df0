segsim_layer(live
  SOURCES
    answer.c
    dialogue.c
    line_source.c
    live.c
    mcu_map.c
    preload.c
    program.c
    support.c
    welcome.c
  USES segsim_server segsim_trace)

file(RELATIVE_PATH in_build_tree ${PROJECT_BINARY_DIR} ${SEGSIM_SUPPORT_DIR})
file(RELATIVE_PATH from_bindir ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/segsim)
set_source_files_properties(support.c PROPERTIES COMPILE_DEFINITIONS
  "SUPPORT_IN_BUILD_TREE=\"${in_build_tree}\";SUPPORT_FROM_BINDIR=\"${from_bindir}\";SUPPORT_INSTALLED=\"${CMAKE_INSTALL_FULL_LIBDIR}/segsim\"")
