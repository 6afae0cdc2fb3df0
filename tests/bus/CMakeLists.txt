segsim_tests(NAMES four_wire i2c spike timing two_wire USES test_rig)
