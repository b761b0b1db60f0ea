bigboard_tests(sim_vcd)
add_dependencies(tests_sim_vcd bigboard firmware)
