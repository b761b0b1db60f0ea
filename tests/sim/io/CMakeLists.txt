bigboard_tests(sim_io)
