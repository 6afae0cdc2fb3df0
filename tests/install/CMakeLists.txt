segsim_tests(NAMES fetch install)
