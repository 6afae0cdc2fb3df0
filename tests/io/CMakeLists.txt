segsim_tests(NAMES csv input output text units USES segsim_io)
