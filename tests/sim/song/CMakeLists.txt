bigboard_tests(sim_song SANITIZED)
