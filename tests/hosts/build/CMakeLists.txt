segsim_tests(NAMES build USES segsim_build)
