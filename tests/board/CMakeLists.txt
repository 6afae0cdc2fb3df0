segsim_tests(NAMES contrast USES segsim_board segsim_panels)
segsim_tests(NAMES supplies USES test_rig)
