segsim_tests(NAMES decode replay usage USES test_report)
