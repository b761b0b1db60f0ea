bigboard_tests(sim_picture SANITIZED)
