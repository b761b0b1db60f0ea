bigboard_tests(sim_signal SANITIZED)
