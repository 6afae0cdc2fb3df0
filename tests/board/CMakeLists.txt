segsim_tests(NAMES contrast USES segsim_board segsim_panels)
