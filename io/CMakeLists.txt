pkg_check_modules(CJSON REQUIRED IMPORTED_TARGET GLOBAL libcjson)

segsim_layer(io
  SOURCES
    clock.c
    csv.c
    encoding.c
    error.c
    escape.c
    grow.c
    guard.c
    input.c
    json.c
    json_parse.c
    output.c
    path.c
    suggest.c
    support.c
    temporary.c
    text.c
    units.c
    utf8.c
  USES segsim_sim PkgConfig::CJSON ${CMAKE_DL_LIBS})

file(RELATIVE_PATH in_build_tree ${PROJECT_BINARY_DIR} ${SEGSIM_SUPPORT_DIR})
file(RELATIVE_PATH from_bindir ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/segsim)
set_source_files_properties(support.c PROPERTIES COMPILE_DEFINITIONS
  "SUPPORT_IN_BUILD_TREE=\"${in_build_tree}\";SUPPORT_FROM_BINDIR=\"${from_bindir}\";SUPPORT_INSTALLED=\"${CMAKE_INSTALL_FULL_LIBDIR}/segsim\"")

add_subdirectory(zip)
add_subdirectory(documents)
