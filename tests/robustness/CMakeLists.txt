bigboard_tests(tests_rig sim_probes SANITIZED)
