segsim_tests(NAMES sdk USES test_running)
