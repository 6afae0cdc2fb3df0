segsim_tests(NAMES engine USES segsim_sim)
