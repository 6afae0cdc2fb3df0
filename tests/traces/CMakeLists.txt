segsim_tests(NAMES units USES segsim_io)
segsim_tests(NAMES convert expect refusals schemas steps USES test_report)
