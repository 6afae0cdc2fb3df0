add_library(test_recordings STATIC loading.c making.c probing.c)
target_link_libraries(test_recordings PUBLIC segsim_capture PkgConfig::LIBZIP test_support)

segsim_tests(NAMES channels decoded dsview formats raw_csv saleae sigrok vcd IN_PROCESS USES test_recordings)
segsim_tests(NAMES field identify packets scopes IN_PROCESS USES test_recordings test_inside)
