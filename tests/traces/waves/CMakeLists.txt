segsim_tests(NAMES waves USES segsim_waves test_recordings)
