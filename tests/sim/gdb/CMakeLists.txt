bigboard_tests(sim_gdb SANITIZED)
