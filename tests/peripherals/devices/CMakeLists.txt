bigboard_tests(tests_rig)
