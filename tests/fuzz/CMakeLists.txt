# segsim_fuzz(NAME target...) builds fuzz_NAME.c against the targets. With SEGSIM_FUZZ it is a
# libFuzzer binary; otherwise a CTest test that runs seeds/NAME/ and a fixed series of mutations.
function(segsim_fuzz name)
  add_executable(fuzz_${name} fuzz_${name}.c)
  target_include_directories(fuzz_${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(fuzz_${name} PRIVATE ${ARGN})
  if(SEGSIM_FUZZ)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    target_link_libraries(fuzz_${name} PRIVATE fuzz_driver)
    add_test(NAME fuzz/${name} COMMAND fuzz_${name} ${CMAKE_CURRENT_SOURCE_DIR}/seeds/${name})
  endif()
  add_dependencies(fuzzers fuzz_${name})
endfunction()

add_custom_target(fuzzers)

add_library(fuzz_driver STATIC driver.c)
target_link_libraries(fuzz_driver PRIVATE segsim_sim)

add_library(fuzz_capturing STATIC capturing.c)
target_link_libraries(fuzz_capturing PUBLIC segsim_capture)

add_library(fuzz_paneling STATIC paneling.c)
target_link_libraries(fuzz_paneling PUBLIC segsim_panels segsim_picture)

segsim_fuzz(archive fuzz_capturing)
segsim_fuzz(decoded fuzz_capturing)
segsim_fuzz(edges segsim_board)
segsim_fuzz(map fuzz_capturing)
segsim_fuzz(panel_json fuzz_paneling)
segsim_fuzz(pin_table fuzz_paneling)
segsim_fuzz(raw_csv fuzz_capturing)
segsim_fuzz(saleae fuzz_capturing)
segsim_fuzz(sigrok fuzz_capturing)
segsim_fuzz(text segsim_io)
segsim_fuzz(trace segsim_trace)
segsim_fuzz(vcd fuzz_capturing)

segsim_fuzz(link segsim_client segsim_service)
segsim_fuzz(live_text segsim_sketch)
if(TARGET segsim_avr_image)
  segsim_fuzz(avr_image segsim_avr_image)
endif()
