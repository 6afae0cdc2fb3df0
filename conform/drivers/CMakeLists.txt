# The reference drivers, each built with the adapter as drivers/CHIP.
add_library(reference_common STATIC lcd_frame.c lcd_i2c.c)
target_include_directories(reference_common PUBLIC .)
target_link_libraries(reference_common PUBLIC segsim_shared)
segsim_warnings(reference_common)

foreach(chip aip16c22 aip16c23 aip31729 fzh1691 ht1621 pcf8576 vk0256c)
  add_library(reference_${chip}_parts STATIC ${chip}.c adapters/adapter.c)
  target_compile_definitions(reference_${chip}_parts PUBLIC CHIP=${chip} FOR_${chip})
  target_link_libraries(reference_${chip}_parts PUBLIC reference_common)
  segsim_warnings(reference_${chip}_parts)

  add_executable(reference_${chip} $<TARGET_OBJECTS:reference_${chip}_parts>)
  target_link_libraries(reference_${chip} PRIVATE reference_common)
  set_target_properties(reference_${chip} PROPERTIES
    OUTPUT_NAME ${chip}
    RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/drivers)
endforeach()

install(DIRECTORY ./ DESTINATION ${CMAKE_INSTALL_DATADIR}/segsim/drivers
  PATTERN CMakeLists.txt EXCLUDE)
