bigboard_tests(sim_image)
