bigboard_tests(sim_probes sim_signal)
