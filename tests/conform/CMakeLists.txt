include(Patching.cmake)
include(variants.cmake)
foreach(bugs aip16c22 aip16c23 aip31729 fzh1691 ht1621 pcf8576 vk0256c)
  include(bugs/${bugs}.cmake)
endforeach()

function(test_driver name source)
  add_executable(${name} drivers/${source} ${ARGN})
  target_link_libraries(${name} PRIVATE segsim_shared m)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/variants)
  add_dependencies(conform_variants ${name})
endfunction()

test_driver(vk0256c-unbuffered unbuffered_vk0256c.c)
test_driver(aip16c22-plain plain_aip16c22.c)
test_driver(raw-writer raw_writer.c)
test_driver(first-wire first_wire.c)
set_target_properties(first-wire PROPERTIES LINK_LIBRARIES segsim_api)

foreach(panel clock dm8ba10 khm1207a meter pdc-6x1 scale thermostat)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/${panel})
  file(MAKE_DIRECTORY ${folder})
  add_custom_command(OUTPUT ${folder}/glass.h
    COMMAND segsim panels ${panel} --header ${folder}/glass.h
    DEPENDS segsim)
  test_driver(printer-${panel} printer.c ${folder}/glass.h)
  target_include_directories(printer-${panel} PRIVATE ${folder})
  # Its header is not there until segsim has been built.
  set_target_properties(printer-${panel} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
endforeach()

segsim_tests(NAMES parts patterns printing USES segsim_conform)
segsim_tests(NAMES command drivers fairness USES PkgConfig::CJSON)
if(TARGET segsim_arduino)
  segsim_tests(NAMES adapters)
endif()
if(TARGET segsim_avr)
  segsim_tests(NAMES avr)
endif()
