segsim_fuzz(workbook fuzz_paneling)
if(RSVG_FOUND)
  segsim_fuzz(artwork fuzz_paneling)
endif()
