pkg_check_modules(LIBELF IMPORTED_TARGET GLOBAL libelf)
if(LIBELF_FOUND)
  segsim_layer(image SOURCES elf.c hex.c image.c USES segsim_io PkgConfig::LIBELF)
endif()
