# The program needs libzip. The library alone does without, and then reads no spreadsheets.
if(SEGSIM_PROGRAM)
  set(need REQUIRED)
else()
  set(need QUIET)
endif()
pkg_check_modules(LIBZIP ${need} IMPORTED_TARGET GLOBAL libzip)
if(NOT LIBZIP_FOUND)
  segsim_layer(zip SOURCES no_zip.c USES segsim_io)
  return()
endif()

segsim_layer(zip SOURCES archive.c libraries.c member.c packer.c USES segsim_io ${CMAKE_DL_LIBS})

# Compiles against the package's headers, and defines MACRO as the name to give dlopen().
function(load_on_demand package macro)
  list(GET ${package}_LINK_LIBRARIES 0 library)
  file(REAL_PATH ${library} library)
  get_filename_component(name ${library} NAME)
  string(REGEX REPLACE "(\\.so\\.[0-9]+).*" "\\1" name ${name})
  target_compile_definitions(segsim_zip PRIVATE ${macro}="${name}")
  target_include_directories(segsim_zip PRIVATE ${${package}_INCLUDE_DIRS})
endfunction()

load_on_demand(LIBZIP SEGSIM_ZIP_LIBRARY)

option(SEGSIM_ISAL "Inflate captures with ISA-L, if it is installed" ON)
if(SEGSIM_ISAL)
  pkg_check_modules(ISAL libisal)
endif()
if(SEGSIM_ISAL AND ISAL_FOUND)
  load_on_demand(ISAL SEGSIM_ISAL_LIBRARY)
endif()
