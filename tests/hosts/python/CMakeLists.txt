segsim_tests(NAMES python USES test_running)
