pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET GLOBAL libzip)

segsim_layer(zip SOURCES archive.c member.c zip_sink.c USES segsim_io PkgConfig::LIBZIP)

option(SEGSIM_ISAL "Inflate captures with ISA-L, if it is installed" ON)
if(SEGSIM_ISAL)
  pkg_check_modules(ISAL IMPORTED_TARGET GLOBAL libisal)
endif()
if(SEGSIM_ISAL AND ISAL_FOUND)
  target_compile_definitions(segsim_zip PRIVATE SEGSIM_HAS_ISAL)
  target_link_libraries(segsim_zip PRIVATE PkgConfig::ISAL)
endif()
