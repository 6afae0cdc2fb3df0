segsim_tests(NAMES curve crystal reading USES segsim_glass)
segsim_tests(NAMES contrast USES segsim_board segsim_panels)
