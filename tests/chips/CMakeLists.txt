add_library(test_examples STATIC examples.c)
target_link_libraries(test_examples PUBLIC test_rig)

segsim_tests(
  NAMES aip16c22 aip16c23 aip31729 checks fzh1691 ht1621 ht16c2x models pcf8576 power properties
        relatives vk0256c waveforms
  USES test_examples IN_PROCESS)
segsim_tests(NAMES command verdicts USES test_report)
