segsim_tests(NAMES decode guard replay usage USES test_report)
