segsim_tests(NAMES convert expect refusals schemas steps USES test_report)
add_subdirectory(captures)
add_subdirectory(waves)
