segsim_fuzz(dsview fuzz_capturing)
segsim_fuzz(identify segsim_replay)
segsim_fuzz(scope fuzz_capturing)
