add_library(test_inside STATIC inside.c)
target_link_libraries(test_inside PUBLIC segsim_replay segsim_report segsim_waves test_report)

segsim_tests(NAMES convert IN_PROCESS USES test_inside)
segsim_tests(NAMES expect refusals schemas steps USES test_report)
add_subdirectory(captures)
add_subdirectory(waves)
