pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET GLOBAL libzip)

segsim_layer(capture
  SOURCES
    archive.c
    capture.c
    choice.c
    decoded.c
    dense.c
    formats.c
    logic1_decoded.c
    logic2_table.c
    map.c
    member.c
    names.c
    pattern.c
    rate.c
    raw_csv.c
    raw_layout.c
    raw_preamble.c
    recording.c
    saleae.c
    saleae_channel.c
    sigrok.c
    stamp.c
    survey.c
    table.c
    vcd.c
    vcd_header.c
    words.c
  USES segsim_io segsim_bus PkgConfig::LIBZIP m)

option(SEGSIM_ISAL "Inflate captures with ISA-L, if it is installed" ON)
if(SEGSIM_ISAL)
  pkg_check_modules(ISAL IMPORTED_TARGET GLOBAL libisal)
endif()
if(SEGSIM_ISAL AND ISAL_FOUND)
  target_compile_definitions(segsim_capture PRIVATE SEGSIM_HAS_ISAL)
  target_link_libraries(segsim_capture PRIVATE PkgConfig::ISAL)
endif()
