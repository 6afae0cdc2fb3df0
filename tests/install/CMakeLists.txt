segsim_tests(NAMES fetch install)
# The longest test starts first.
set_tests_properties(install/install PROPERTIES COST 1000)

# The tests compile these themselves. This puts them before the linter too.
add_library(user_programs OBJECT consumer.c ${PROJECT_SOURCE_DIR}/examples/c/thermostat.c)
target_link_libraries(user_programs PRIVATE segsim::segsim)
