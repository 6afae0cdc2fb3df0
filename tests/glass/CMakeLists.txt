segsim_tests(NAMES curve crystal reading USES segsim_glass)
