segsim_tests(NAMES csv input output text USES segsim_io)
