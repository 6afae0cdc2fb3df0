# Each folder holds files as a release wrote or shipped them. Never edit them.
foreach(program program adapter)
  add_executable(released_${program} 0.1.0/${program}.c)
  target_include_directories(released_${program} BEFORE PRIVATE 0.1.0)
  target_link_libraries(released_${program} PRIVATE segsim_shared)
endforeach()

segsim_tests(NAMES compatibility USES test_report)
add_dependencies(test_released_compatibility released_program released_adapter)
