bigboard_tests(tests_rig sim_probes sim_syrinx SANITIZED)
