bigboard_tests(sim_syrinx SANITIZED)
