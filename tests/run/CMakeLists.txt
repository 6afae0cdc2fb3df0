segsim_tests(NAMES readings unreadable USES test_report)
