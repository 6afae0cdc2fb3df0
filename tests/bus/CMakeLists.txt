segsim_tests(NAMES batch dead_bus four_wire i2c spike timing two_wire USES test_rig)
