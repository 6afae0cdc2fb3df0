segsim_tests(
  NAMES allowances batch dead_bus devices electrical four_wire i2c lines spike timing two_wire
  USES test_rig IN_PROCESS)
