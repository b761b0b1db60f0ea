bigboard_tests(sim_wiring)
