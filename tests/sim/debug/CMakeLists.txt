bigboard_tests(sim_probes)
