add_executable(library_bench library_bench.c)
target_link_libraries(library_bench PRIVATE segsim_static)
segsim_warnings(library_bench)

if(TARGET segsim_avr)
  add_executable(avr_bare avr_bare.c)
  target_link_libraries(avr_bare PRIVATE PkgConfig::SIMAVR)
  segsim_warnings(avr_bare)
endif()
