segsim_tests(
  NAMES aip16c22 aip16c23 aip31729 checks fzh1691 power properties vk0256c waveforms
  USES test_rig)
