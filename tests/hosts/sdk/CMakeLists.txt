segsim_tests(NAMES answers sdk USES test_running)
